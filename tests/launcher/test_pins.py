"""The pins are installed without their dependencies, so they must be whole on every system."""

import runpy
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

PINS = Path(__file__).parents[2] / "requirements"
WHEELS = runpy.run_path(str(PINS / "wheels.py"))


def needs(name):
    try:
        return map(Requirement, metadata.requires(name) or [])
    except metadata.PackageNotFoundError:
        return []


@pytest.mark.parametrize("system", WHEELS["SYSTEMS"])
@pytest.mark.parametrize("more", ["", "window", "cluster", "window cluster test"])
def test_each_package_that_a_pin_needs_is_pinned_once(system, more):
    files = [PINS / f"{group}.txt" for group in ["core", *more.split()]]
    names = [canonicalize_name(pin.name) for pin in WHEELS["pins_for"](files, system, "3.11")]
    needed = {
        canonicalize_name(need.name)
        for name in names
        for need in needs(name)
        if WHEELS["applies"](need, system, "3.11")
    }
    assert "numpy" in needed
    assert needed - set(names) == set()
    assert len(names) == len(set(names))
