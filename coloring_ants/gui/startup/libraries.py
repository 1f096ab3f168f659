"""The system libraries that Qt needs on Linux, and the command that installs them.

The `run` script reads this file before anything is installed: it uses the standard library alone.
"""

import ctypes
import shutil
import sys
from typing import NamedTuple


class Need(NamedTuple):
    """A library's file, and its package on Debian, Fedora and Arch."""

    name: str
    apt: str
    dnf: str
    pacman: str


_ALWAYS = (
    Need("libEGL.so.1", "libegl1", "libglvnd-egl", "libglvnd"),
    Need("libGL.so.1", "libgl1", "libglvnd-glx", "libglvnd"),
    Need("libX11.so.6", "libx11-6", "libX11", "libx11"),
    Need("libdbus-1.so.3", "libdbus-1-3", "dbus-libs", "dbus"),
    Need("libfreetype.so.6", "libfreetype6", "freetype", "freetype2"),
    Need("libglib-2.0.so.0", "libglib2.0-0", "glib2", "glib2"),
    Need("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon", "libxkbcommon"),
    Need("libzstd.so.1", "libzstd1", "libzstd", "zstd"),
    Need("libfontconfig.so.1", "libfontconfig1", "fontconfig", "fontconfig"),
)
_BY_PLATFORM = {
    "xcb": (
        Need("libX11-xcb.so.1", "libx11-xcb1", "libX11-xcb", "libx11"),
        Need("libxcb.so.1", "libxcb1", "libxcb", "libxcb"),
        Need("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor", "xcb-util-cursor"),
        Need("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm", "xcb-util-wm"),
        Need("libxcb-image.so.0", "libxcb-image0", "xcb-util-image", "xcb-util-image"),
        Need("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms", "xcb-util-keysyms"),
        Need("libxcb-randr.so.0", "libxcb-randr0", "libxcb", "libxcb"),
        Need("libxcb-render.so.0", "libxcb-render0", "libxcb", "libxcb"),
        Need(
            "libxcb-render-util.so.0",
            "libxcb-render-util0",
            "xcb-util-renderutil",
            "xcb-util-renderutil",
        ),
        Need("libxcb-shape.so.0", "libxcb-shape0", "libxcb", "libxcb"),
        Need("libxcb-shm.so.0", "libxcb-shm0", "libxcb", "libxcb"),
        Need("libxcb-sync.so.1", "libxcb-sync1", "libxcb", "libxcb"),
        Need("libxcb-util.so.1", "libxcb-util1", "xcb-util", "xcb-util"),
        Need("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb", "libxcb"),
        Need("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb", "libxcb"),
        Need("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11", "libxkbcommon-x11"),
    ),
    "wayland": (
        Need("libwayland-client.so.0", "libwayland-client0", "libwayland-client", "wayland"),
        Need("libwayland-cursor.so.0", "libwayland-cursor0", "libwayland-cursor", "wayland"),
    ),
}
_INSTALLERS = {
    "apt": ["apt-get", "install", "-y", "--no-install-recommends"],
    "dnf": ["dnf", "install", "-y"],
    "pacman": ["pacman", "-S", "--needed", "--noconfirm"],
}


def missing(platform: str) -> list[Need]:
    """What this machine lacks for one of Qt's platform plugins."""
    if sys.platform != "linux":
        return []
    return [need for need in _ALWAYS + _BY_PLATFORM.get(platform, ()) if not _loads(need.name)]


def install_commands(needs: list[Need]) -> list[list[str]]:
    """What root would run. Empty on a system whose package manager is not known here."""
    for column, installer in _INSTALLERS.items():
        if shutil.which(installer[0]):
            install = [*installer, *dict.fromkeys(getattr(need, column) for need in needs)]
            return [["apt-get", "update"], install] if column == "apt" else [install]
    return []


def advice(needs: list[Need]) -> str:
    problem = f"The window needs {', '.join(need.name for need in needs)}, which this system lacks"
    commands = " && ".join(" ".join(["sudo", *command]) for command in install_commands(needs))
    if commands:
        return f"{problem}. To install:\n  {commands}"
    return f"{problem}; Debian's packages are {' '.join(need.apt for need in needs)}."


def _loads(name: str) -> bool:
    try:
        ctypes.CDLL(name)
    except OSError:
        return False
    return True
