"""Brings .venv up to date with the named files of pins: `install.py core window`.

launch.py calls this each time, so it is quick when there is nothing to do. All that it and its
children print goes to standard error. It runs before any package is there, so it uses the
standard library alone.
"""

import os
import runpy
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

WINDOWS = sys.platform == "win32"
if WINDOWS:
    import msvcrt
else:
    import fcntl

PINS = Path(__file__).resolve().parent
VENV = PINS.parent / ".venv"
PROGRAMS = VENV / ("Scripts" if WINDOWS else "bin")
PYTHON = PROGRAMS / ("python.exe" if WINDOWS else "python")
# A copy of each file of pins, made once all of it is installed.
INSTALLED = VENV / "installed"

# The checkout is put on the path relative to site-packages, so that it can be moved. Its entry
# points are declared as an installed copy's are, which is how networkx finds the backend.
LINK_CHECKOUT = """
import os, pathlib, sys, sysconfig, tomllib
root, packages = pathlib.Path(sys.argv[1]), pathlib.Path(sysconfig.get_path("purelib")).resolve()
(packages / "coloring_ants.pth").write_text(os.path.relpath(root, packages) + "\\n")
groups = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["project"]["entry-points"]
(about := packages / "coloring_ants-0.dist-info").mkdir(exist_ok=True)
(about / "METADATA").write_text("Metadata-Version: 2.1\\nName: coloring-ants\\nVersion: 0\\n")
with open(about / "entry_points.txt", "w") as file:
    for group, points in groups.items():
        print(f"[{group}]", *map(" = ".join, points.items()), sep="\\n", file=file)
names = "METADATA", "entry_points.txt", "RECORD", "../coloring_ants.pth"
(about / "RECORD").write_text("".join(f"{about.name}/{name},,\\n" for name in names))
"""


class SetupError(Exception):
    pass


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def succeeds(*command: str | Path, quietly: bool = False) -> bool:
    output = subprocess.DEVNULL if quietly else sys.stderr
    try:
        # Except on Windows, a child inherits the lock, which then holds if this process is killed.
        status = subprocess.call(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, close_fds=WINDOWS
        )
    except OSError:
        return False
    return status == 0


def is_installed(group: str) -> bool:
    copy = INSTALLED / group
    pins = (PINS / f"{group}.txt").read_bytes()
    return PYTHON.exists() and copy.is_file() and copy.read_bytes() == pins


def was_installed(group: str) -> bool:
    """Whether the group is there, even if its pins have changed since."""
    return (INSTALLED / group).exists() or (INSTALLED / f"{group}.begun").exists()


def install_as_root(commands: list[list[str]]) -> None:
    """Does nothing unless this user is root, or may use sudo without a password."""
    prefix = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if not prefix or succeeds(*prefix, "true", quietly=True):
        for command in commands:
            say(f"Running {' '.join(prefix + command)}")
            succeeds(*prefix, "env", "DEBIAN_FRONTEND=noninteractive", *command)


def require_venv_module() -> None:
    """Debian ships this part of Python separately."""
    check = (sys.executable, "-c", "import ensurepip, venv")
    package = f"python3.{sys.version_info.minor}-venv"
    if not succeeds(*check, quietly=True) and shutil.which("apt-get"):
        install_as_root([["apt-get", "update"], ["apt-get", "install", "-y", package]])
    if not succeeds(*check, quietly=True):
        advice = f"To install:\n  sudo apt-get install {package}"
        if not shutil.which("apt-get"):
            advice = "The Python from https://www.python.org/downloads/ has it."
        raise SetupError(f"Python's venv module is missing. {advice}")


def make_environment() -> None:
    if not succeeds(PYTHON, "-I", "-m", "pip", "--version", quietly=True):
        require_venv_module()
        say(f"Making a Python environment in {VENV}")
        # Both layouts go, since Windows and its Linux subsystem can share a checkout.
        for broken in (INSTALLED.name, "bin", "lib", "Scripts", "Lib"):
            shutil.rmtree(VENV / broken, ignore_errors=True)
        if not succeeds(sys.executable, "-I", "-m", "venv", VENV):
            raise SetupError(f"The environment {VENV} could not be made.")
    if not succeeds(PYTHON, "-I", "-c", LINK_CHECKOUT, PINS.parent):
        raise SetupError(f"The environment {VENV} is damaged; delete it and try again.")
    INSTALLED.mkdir(exist_ok=True)


def install_group(group: str) -> None:
    pins, begun = PINS / f"{group}.txt", INSTALLED / f"{group}.begun"
    say(f"Installing the packages of requirements/{pins.name}; this happens once.")
    options = ["--quiet", "--disable-pip-version-check", "--no-deps", "--no-compile"]
    if begun.exists():
        options.append("--ignore-installed")  # pip would trust a package that is half there
    (INSTALLED / group).unlink(missing_ok=True)
    shutil.copyfile(pins, begun)
    if not succeeds(PYTHON, "-I", "-m", "pip", "install", *options, "-r", pins):
        raise SetupError("pip failed, as it says above. Check the network, then try again.")
    begun.replace(INSTALLED / group)


def try_to_lock(descriptor: int) -> bool:
    try:
        if WINDOWS:
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except (BlockingIOError, PermissionError):
        return False
    return True


def unlock(descriptor: int) -> None:
    if WINDOWS:
        msvcrt.locking(descriptor, msvcrt.LK_UNLCK, 1)
    else:
        fcntl.flock(descriptor, fcntl.LOCK_UN)


@contextmanager
def one_at_a_time() -> Iterator[None]:
    VENV.mkdir(exist_ok=True)
    with (VENV / "setup.lock").open("a") as lock:
        os.set_inheritable(lock.fileno(), True)
        if not try_to_lock(lock.fileno()):
            say("Waiting for another set-up of this folder to finish.")
            # Windows' own wait gives up after ten seconds.
            while not try_to_lock(lock.fileno()):
                time.sleep(0.2)
        yield
        # A daemon started by a child must not keep the lock.
        unlock(lock.fileno())


def install_packages(groups: list[str]) -> None:
    if all(map(is_installed, groups)):
        return
    with one_at_a_time():
        make_environment()
        for group in groups:
            if not is_installed(group):
                install_group(group)


def install_qt_libraries(for_tests: bool) -> None:
    libraries = runpy.run_path(
        str(PINS.parent / "coloring_ants" / "gui" / "startup" / "libraries.py")
    )
    if not (lacking := libraries["missing"]("xcb")):
        return
    with one_at_a_time():
        install_as_root(libraries["install_commands"](lacking))
    # The window gives this advice itself.
    if for_tests and (lacking := libraries["missing"]("xcb")):
        say(libraries["advice"](lacking))


def main(groups: list[str]) -> int:
    try:
        install_packages(groups)
        if "window" in groups and sys.platform == "linux":
            install_qt_libraries(for_tests="test" in groups)
    except (SetupError, OSError) as error:
        say(f"Set-up failed. {error}")
        return 1
    except KeyboardInterrupt:
        say("Set-up was interrupted; the same command goes on with it.")
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
