"""The numbers that a formula shows are the run's own, and give its chances and its next trail."""

import math
import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest

import coloring_ants as ca
from coloring_ants.algorithms import registry
from coloring_ants.algorithms.equations import Sight
from coloring_ants.engine.options import Options
from coloring_ants.engine.replay.history import History, Setup
from coloring_ants.graph.sources import load_graph
from coloring_ants.gui.acting import notation
from coloring_ants.gui.acting.beats import Kind, Pace, beats_of
from coloring_ants.gui.acting.pose import pose_of
from coloring_ants.gui.acting.weighing import (
    choice_at,
    formulas_of,
    renewal_at,
    supposable,
    supposing,
    values_in,
    weighing_at,
)
from coloring_ants.gui.acting.worked import worked_at

BUILDERS = [
    ("dowsland-thompson", {"attempts": 1, "tabu_moves": 0}),
    ("dowsland-thompson", {"attempts": 2, "alpha": 1.5, "beta": 0, "q0": 0.5, "rho": 0.3}),
    ("ant-system", {}),
    ("elitist", {}),
    ("rank-based", {"weight": 3}),
    ("max-min", {"rho": 0.2, "floor": 0.1}),
    ("max-min", {"reset_at": 0}),
    ("colony-system", {"wear_rate": 0.2}),
    *(("ant-rlf", {"omega": omega}) for omega in (1, 2, 3)),
    ("ant-dsatur", {}),
    ("ant-dsatur", {"psi": 2}),
    ("ant-dsatur", {"strongest_color": True}),
    ("ant-fixed", {}),
]
WITH_TRAILS = [
    *BUILDERS,
    ("vamosova", {}),
    ("vamosova", {"normalize": "clip"}),
    ("hertz-zufferey", {}),
]
ALL = [*WITH_TRAILS, ("evidence-ants", {})]
SUPERSCRIPTS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−·", "-0123456789-*")


def frame_of(name, parameters, cycle=3):
    algorithm = registry.find(name)
    few = {"ants": 3} if any(each.name == "ants" for each in algorithm.parameters) else {}
    colors = None if name in ("ant-rlf", "ant-dsatur") else 4
    options = Options.checked(seed=1, colors=colors, max_cycles=9)
    history = History(
        load_graph("uniform:n=24,p=0.5,seed=1"), Setup(algorithm, few | parameters), options
    )
    history.go_to(cycle, explain=True)
    assert history.frame().snapshot.cycle == cycle
    return history.frame()


def draws(frame, most=40):
    beats = [beat for beat in beats_of(frame, Pace.DECISION, 1) if beat.kind == Kind.DECISION]
    poses = (pose_of(frame, beat) for beat in beats[-3 * most :])
    return [pose for pose in poses if choice_at(pose)][-most:]


def read(piece):
    """What a student's calculator makes of the numbers on the screen."""
    text = re.split("[≈≥<]", notation.spelled(piece).strip(" =≈"))[0].translate(SUPERSCRIPTS)
    text = re.sub(r"(?<=\d),(?=\d)", "", text).replace("×10", "e").replace("^", "**")
    return eval(text, {"exp": math.exp})


def test_every_colony_with_a_formula_is_tested_here():
    declared = {name for name in registry.names() if formulas_of(registry.find(name))}
    assert declared == {name for name, _ in ALL}


@pytest.mark.parametrize(("name", "parameters"), ALL)
def test_the_numbers_shown_give_the_runs_chances(name, parameters):
    poses = draws(frame_of(name, parameters))
    assert poses
    for pose in poses:
        rows, choice = pose.decision.candidates, choice_at(pose)
        weighing, worked = weighing_at(pose), worked_at(pose, int(rows[0, 0]))
        if choice.bar:
            reached = weighing.weights >= weighing.bar - 1e-8 * abs(weighing.weights).max()
            assert reached[rows[:, 4] > 0].all()
            assert choice.bar == "most" or np.array_equal(reached, rows[:, 4] > 0)
            wanted = weighing.weights
        else:
            wanted = rows[:, 4]
            assert weighing.chances == pytest.approx(wanted)
        wanted = wanted if pose.reason.among_colors else wanted[:1]
        assert np.isclose(
            read(worked.pieces[1]), wanted, rtol=0.03, atol=0.02 * bool(choice.bar)
        ).any()
        assert {ElementTree.fromstring(line).tag for line in worked.lines} == {"math"}


@pytest.mark.parametrize(("name", "parameters"), WITH_TRAILS)
def test_the_numbers_shown_give_the_next_trail(name, parameters):
    frame = frame_of(name, parameters)
    pose, trail = pose_of(frame), frame.snapshot.trail.values
    for vertex in None, *range(len(trail)):
        renewal, worked = renewal_at(pose, vertex), worked_at(pose, vertex)
        assert vertex in (None, renewal.place[0])
        assert renewal.result == pytest.approx(trail[renewal.place], rel=1e-4, abs=1e-9)
        assert read(worked.pieces[1]) == pytest.approx(trail[renewal.place], rel=0.02, abs=0.005)
        assert read(worked.pieces[2]) == pytest.approx(trail[renewal.place], rel=0.006)


@pytest.mark.parametrize(("name", "parameters"), [it for it in BUILDERS if "reset_at" not in it[1]])
def test_the_formula_for_what_is_laid_gives_each_deposit(name, parameters):
    frame = frame_of(name, parameters)
    update, edges = renewal_at(pose_of(frame)).update, frame.snapshot.graph.edges

    def facts(colors):
        conflicts = int(np.sum(colors[edges[:, 0]] == colors[edges[:, 1]]))
        return {"conflicts": max(conflicts, 1), "colors": len(set(colors))}

    ants = list(map(facts, frame.colorings))
    order = sorted(range(len(ants)), key=lambda ant: tuple(ants[ant].values()))
    for rank, ant in enumerate(order):
        laid = notation.computed(update.deposit, values_in(frame) | ants[ant] | {"rank": rank})
        assert laid == pytest.approx(frame.deposits[ant])
    best = {} if frame.elite_colors is None else facts(frame.elite_colors)
    assert notation.computed(update.elite, values_in(frame) | best) == pytest.approx(frame.elite)


@pytest.mark.parametrize(("name", "parameters"), [BUILDERS[0], *BUILDERS[-7:-2]])
def test_a_term_lights_what_it_counts(name, parameters):
    frame = frame_of(name, parameters)
    for pose in draws(frame):
        choice, worked, rows = choice_at(pose), worked_at(pose), pose.decision.candidates
        if choice.greedy:
            glow = worked.term("greedy").glow
            assert len(glow.ringed) == rows[rows[:, 0] == glow.subject][0, 3]
        if (
            choice.trail
            and choice.trail.sight is Sight.CLASS
            and (term := worked.term("trail")).glow.lines
        ):
            mean = np.mean([frame.before.trail.values[pair] for pair in term.glow.lines])
            assert float(re.match(r"τ = ([\d.]+)", term.words)[1]) == pytest.approx(mean, rel=0.006)


def test_a_what_if_gives_the_chances_of_a_run_that_has_the_value():
    """Up to its first draw, a cycle is the same whatever α and β are."""
    setup = Setup(registry.find("ant-system"), {"ants": 3})
    firsts = []
    for changes in {}, {"alpha": 5, "beta": 1}:
        history = History(
            load_graph("uniform:n=24,p=0.5,seed=1"), setup, Options.checked(seed=1, colors=4)
        )
        history.go_to(2)
        for name, value in changes.items():
            history.set_parameter(name, value)
        history.go_to(3, explain=True)
        firsts.append(draws(history.frame(), 1000)[0])
    real, changed = firsts
    supposed = supposing(real, values_in(changed.frame))
    assert supposed.what_if == {"alpha": 5, "beta": 1}
    assert not supposed.reason.revealed
    assert np.array_equal(supposed.colors, real.previous)
    chances = [
        {it.vertex: it.chance for it in each.reason.likeliest[:3]}
        for each in (supposed, changed, real)
    ]
    assert sorted(chances[0].values()) == pytest.approx(sorted(chances[1].values()))
    assert sorted(chances[0].values()) != pytest.approx(sorted(chances[2].values()))
    assert worked_at(supposed).title.startswith("What if α were 5 and β 1?")


@pytest.mark.parametrize(
    ("rules", "shown", "absent"),
    [
        ({"update": lambda self, trail, laid: trail / 2 + laid**2}, "update(τ, Δτ)", "ρ"),
        ({"deposit": lambda self, ant: ant.rank}, "deposit(ant)", "conflicts"),
        ({"elite": lambda self, ant: 2.0}, "+ elite(best)", "update"),
        ({"wear": lambda self, trail: trail / 2}, "ρ · wear(τ) + Δτ", "update"),
    ],
)
def test_a_changed_rule_is_not_shown_as_the_default(monkeypatch, rules, shown, absent):
    monkeypatch.setattr(registry, "plugins", dict(registry.plugins))
    ca.register("ruled")(type("Ruled", (ca.Colony,), rules))
    frame = frame_of("ruled", {"tabu_moves": 0})
    worked, place = worked_at(pose := pose_of(frame)), renewal_at(pose).place
    assert shown in worked.text
    assert absent not in worked.text
    assert not supposable(pose)
    assert read(worked.pieces[2]) == pytest.approx(frame.snapshot.trail.values[place], rel=0.006)


def test_a_changed_greedy_force_is_not_explained_as_the_default(monkeypatch):
    monkeypatch.setattr(registry, "plugins", dict(registry.plugins))
    greedy = staticmethod(lambda candidate: candidate.degree)
    ca.register("ruled")(type("Ruled", (ca.Colony,), {"greedy": greedy}))
    pose = draws(frame_of("ruled", {"tabu_moves": 0}, cycle=1))[0]
    term = worked_at(pose).term("greedy")
    assert term.words.startswith(
        f"η = {pose.graph.degrees[term.glow.subject]}: what the colony’s own"
    )
    assert not term.glow.lines


@pytest.mark.parametrize(
    ("name", "allowed"),
    [("elitist", True), ("max-min", False), ("colony-system", False), ("vamosova", False)],
)
def test_rho_has_no_what_if_where_it_would_have_changed_the_other_numbers(name, allowed):
    assert ("rho" in supposable(pose_of(frame_of(name, {})))) == allowed


def test_no_sum_is_shown_while_given_colors_hide_some_candidates():
    graph = replace(load_graph("island"), allowed={0: (0,), 5: (1, 2), 9: (2,)})
    setup = Setup(registry.find("colony-system"), {"ants": 2})
    history = History(graph, setup, Options.checked(seed=1, colors=3))
    history.go_to(1, explain=True)
    poses = draws(history.frame(), 100)
    whole = [bool(np.isclose(pose.decision.candidates[:, 4].sum(), 1)) for pose in poses]
    assert set(whole) == {True, False}
    assert [bool(worked_at(pose).values) for pose in poses] == whole


def test_before_the_draw_the_formula_is_the_likeliest_candidates():
    frame = frame_of("ant-system", {})
    pose = next(
        it for it in draws(frame) if it.reason.likeliest and not it.reason.likeliest[0].drawn
    )
    early = [worked_at(pose_of(frame, pose.beat, share)) for share in (0.05, 0.15, 0.3, 0.4)]
    assert [each.acted for each in early] == ["trail", "greedy", "rivals", "chance"]
    assert {each.terms[0].glow.subject for each in early} == {pose.reason.likeliest[0].vertex}
    assert worked_at(pose).terms[0].glow.subject == pose.decision.vertices[-1]


@pytest.mark.parametrize(
    ("formula", "values", "text"),
    [
        ("a**b", {"a": 2e-7, "b": 2}, "(2×10⁻⁷)^2"),
        ("a * b + a", {"a": -0.25, "b": -1234.4}, "−0.25 · (−1,234) + (−0.25)"),
        ("a * (b - a)", {"a": 999.7, "b": 1 / 3}, "1,000 · (0.333 − 1,000)"),
    ],
)
def test_numbers_get_the_brackets_that_they_need(formula, values, text):
    assert (
        notation.spelled(notation.written(formula, lambda it: notation.number(values[it]))) == text
    )
