"""The window without a mouse."""

import pytest
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLayout, QWidgetItem
from shiboken6 import getAllValidWrappers, ownedByPython

from coloring_ants.gui.editor.window import Editor


def tab_to(me, control):
    for _ in range(80):
        if control.hasFocus():
            return
        me.press("Tab")
    pytest.fail("Tab does not lead there")


def ended(me):
    me.press("Space")
    me.wait(me.window.endings.card.isVisible)
    me.rest()
    return me.window.endings.card


def test_arrows_point_at_a_vertex_and_enter_clicks_it(user):
    me = user("sudoku:box=2", "sequential")
    viewer, clicks = me.window.viewer, []
    viewer.canvas.clicked.connect(lambda: clicks.append(viewer.look.pinned_vertex))
    me.picture()
    me.press(*["Shift+Left"] * 5, *["Shift+Up"] * 4, "Shift+Right", "Shift+Down")
    xs, ys = (sorted(set(each.round(6))) for each in me.scene.points.T)
    lit = viewer.look.lit_vertex
    assert me.scene.points[lit] == pytest.approx((xs[1], ys[-2]), abs=1e-5)
    me.press(".", ".", ",")
    assert not clicks
    me.press("Return")
    assert clicks == [lit + 1]
    me.press("Esc")
    assert viewer.look.lit_vertex is viewer.look.pinned_vertex is None


@pytest.mark.parametrize("key", ["Return", "Enter", "Space"])
def test_a_key_presses_the_cards_button(user, key):
    me = user("map", "sequential")
    card = ended(me)
    tab_to(me, card.fewer)
    assert me.window.focus.ring.control is card.fewer
    me.press(key)
    assert me.window.fewer.isVisible() and me.player.ended
    assert me.window.viewer.canvas.hasFocus()


def test_the_focus_goes_home_from_a_card_that_vanishes_and_on_esc(user):
    me = user("map", "sequential")
    tab_to(me, ended(me).save)
    me.press("R")
    me.wait(me.window.endings.card.isHidden)
    assert me.window.viewer.canvas.hasFocus()
    tab_to(me, me.window.view_bar.view)
    me.press("Down")
    assert (me.window.viewer.look.view, me.player.cycle) == ("circle", 0)
    me.press("Esc")
    assert QApplication.focusWidget() is me.window.viewer.canvas


def test_tab_reaches_every_control_and_comes_round(user):
    me = user("petersen", "dowsland-thompson", max_cycles=2)
    ended(me)
    me.window.panels.show("Algorithm")
    me.qtbot.wait(30)
    canvas, visited = me.window.viewer.canvas, []
    while canvas not in visited and len(visited) < 200:
        me.press("Tab")
        visited.append(QApplication.focusWidget())
        assert me.window.focus.ring.control is visited[-1]
    assert len(set(visited)) == len(visited)
    buttons = [
        each
        for each in me.window.findChildren(QAbstractButton)
        if each.isVisible() and each.isEnabled() and each.width()
        if not each.objectName().startswith("qt_")
    ]
    assert [each.text() for each in buttons if each not in visited] == []
    card = me.window.endings.card
    assert visited.index(card.save) < visited.index(me.window.controls.algorithm)
    me.press("Shift+Tab")
    assert visited[-2].hasFocus()


def test_python_holds_no_item_that_a_layout_has_deleted(user):
    """PySide would hand it out in place of the next object at its address, such as an event."""
    me = user("petersen", "dowsland-thompson", max_cycles=2)
    ended(me)
    for key in "Tab", "F5", "Tab", "F5":
        me.press(key)
    held = getAllValidWrappers()
    layouts = [each for each in held if isinstance(each, QLayout)]
    items = [each for each in held if isinstance(each, QWidgetItem) and not ownedByPython(each)]
    assert [item for item in items if all(each.indexOf(item) < 0 for each in layouts)] == []


def test_brackets_go_along_the_chart(user):
    me = user("petersen", "dowsland-thompson", max_cycles=40)
    ended(me)
    for key, cycle in ("[", 36), ("[", 32), ("]", 36):
        me.press(key)
        me.rest()
        assert me.player.cycle == cycle


def test_a_graph_is_drawn_and_colored_with_keys_alone(user):
    me = user("petersen", "sequential")
    me.press("Ctrl+N")
    editor = me.window.findChild(Editor)
    me.wait(lambda: editor.isActiveWindow() and editor.sheet.painted)

    def after(keys):
        for key in keys.split():
            QTest.keySequence(editor.sheet, QKeySequence(key))
        return editor.drawing.sketch

    def edges(sketch):
        return sorted(map(sorted, sketch.edges.tolist()))

    triangle = after("A J A J A J N J")
    assert edges(triangle) == [[0, 1], [0, 2], [1, 2]]
    assert after("1 Shift+Right 1").tally.conflicts == 1
    assert editor.hint.text().startswith("Vertex 2: color 1, 2 edges, 1 conflict.")
    moved = after("Ctrl+Up Ctrl+Up").points - triangle.points
    assert moved[1, 1] > 0 and not moved[[0, 2]].any()
    assert edges(after("J P J")) == [[0, 2], [1, 2]]
    assert edges(after("J Esc N J N Del")) == [[0, 1]]
    assert len(after("Ctrl+Z").labels) == 3
    editor.colors.other.setValue(12)
    assert after("N Return").colors[0] == 11
    editor.put_away()
