"""Fetches the pinned wheels for another system, which shows that they exist.

wheels.py FOLDER [--system NAME] [--python 3.11] [--pins FILE ...]
"""

import argparse
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

from packaging.requirements import Requirement

PINS = Path(__file__).resolve().parent
# For each system: sys.platform, platform.system(), platform.machine() and the tag of its wheels.
SYSTEMS = {
    "windows": ("win32", "Windows", "AMD64", "win_amd64"),
    "mac-arm": ("darwin", "Darwin", "arm64", "macosx_14_0_arm64"),
    "mac-intel": ("darwin", "Darwin", "x86_64", "macosx_14_0_x86_64"),
}
# These are plain Python without a published wheel, so one that is built here serves everywhere.
SOURCE_ONLY = ("odfpy",)


def applies(requirement: Requirement, system: str, python: str) -> bool:
    """Whether its condition holds there. pip judges it by this machine, even with --platform."""
    platform, name, machine, _ = SYSTEMS[system]
    there = {
        "os_name": "nt" if platform == "win32" else "posix",
        "sys_platform": platform,
        "platform_system": name,
        "platform_machine": machine,
        "python_version": python,
        "python_full_version": f"{python}.0",
    }
    return requirement.marker is None or requirement.marker.evaluate(there)


def pins_for(files: Iterable[Path], system: str, python: str) -> list[Requirement]:
    lines = (line for file in files for line in file.read_text(encoding="utf-8").splitlines())
    pins = (Requirement(line) for line in lines if line and not line.startswith("#"))
    return [pin for pin in pins if applies(pin, system, python)]


def fetch(folder: Path, files: list[Path], system: str, python: str) -> int:
    pins = {pin.name: f"{pin.name}{pin.specifier}" for pin in pins_for(files, system, python)}
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    target = ["--platform", SYSTEMS[system][-1], "--python-version", python]
    built = [pins.pop(name) for name in SOURCE_ONLY if name in pins]
    if built and (status := subprocess.call([*pip, "wheel", "--no-deps", "-w", folder, *built])):
        return status
    download = ["download", *target, "--no-deps", "--only-binary", ":all:", "--dest", folder]
    return subprocess.call([*pip, *download, *pins.values()])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--system", choices=SYSTEMS, help="default: each of them")
    parser.add_argument("--python", default="3.11")
    parser.add_argument("--pins", type=Path, nargs="+", default=sorted(PINS.glob("*.txt")))
    given = parser.parse_args()
    systems = [given.system] if given.system else SYSTEMS
    return max(fetch(given.folder, given.pins, system, given.python) for system in systems)


if __name__ == "__main__":
    sys.exit(main())
