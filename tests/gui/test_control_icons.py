"""Qt's own icons can be seen in both themes."""

import pytest
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QAbstractButton, QFileDialog, QToolButton

from coloring_ants.gui.common.theme import THEMES, load_theme


def lightness(button):
    image = button.icon().pixmap(32).toImage()
    pixels = (image.pixelColor(x, y) for x in range(image.width()) for y in range(image.height()))
    return [pixel.lightnessF() for pixel in pixels if pixel.alpha() > 200]


@pytest.mark.parametrize("theme", THEMES)
def test_each_icon_stands_out_from_the_window(user, theme):
    window = user("petersen", "dsatur").window
    window.set_theme(theme)
    window.panels.show("Algorithm")
    dialog = QFileDialog(window, options=QFileDialog.Option.DontUseNativeDialog)
    dialog.show()
    buttons = [each for each in dialog.findChildren(QToolButton) if each.isVisible()]
    for name in "dockwidget_closebutton", "dockwidget_floatbutton", "toolbar_ext_button":
        buttons += window.findChildren(QAbstractButton, f"qt_{name}")
    assert len(buttons) >= 9
    ground = QColor(load_theme(theme).window).lightnessF()
    for button in buttons:
        button.ensurePolished()
        shades = lightness(button)
        assert shades and min(abs(shade - ground) for shade in shades) > 0.3, button.objectName()
    dialog.close()
