"""Finds out whether Qt can open a window, because Qt aborts the process when it cannot."""

import ctypes
import os
import socket
import sys

from coloring_ants.gui.startup import libraries
from coloring_ants.support.errors import InputError

_WAY_OUT = "Use a desktop or ssh -X, or add --batch to work without a window."


def check_display() -> None:
    """Raise an InputError that says what is missing, unless a QApplication can be made."""
    if sys.platform in ("win32", "darwin"):
        return
    problems = []
    for platform in _platforms():
        lacking = libraries.missing(platform)
        found = [_screen_problem(platform), libraries.advice(lacking) if lacking else None]
        if not any(found):
            return
        problems.append("\n".join(filter(None, found)))
    raise InputError(problems[0])


def check_painting() -> None:
    """The same for painting with no screen, which needs only Qt's libraries."""
    if lacking := libraries.missing("offscreen"):
        raise InputError(libraries.advice(lacking).replace("The window", "A picture", 1))


def _platforms() -> list[str]:
    """The platform plugins that Qt will try, in its order."""
    entries = os.environ.get("QT_QPA_PLATFORM", "").lower().split(";")
    if chosen := [entry.partition(":")[0].partition("-")[0] for entry in entries if entry]:
        return chosen
    wayland = os.environ.get("WAYLAND_DISPLAY") or os.environ.get("XDG_SESSION_TYPE") == "wayland"
    return ["wayland", "xcb"] if wayland else ["xcb"]


def _screen_problem(platform: str) -> str | None:
    if platform == "xcb":
        display = os.environ.get("DISPLAY")
        if not display:
            return f"There is no screen for the window: DISPLAY is not set. {_WAY_OUT}"
        if _x_refuses():
            return f"The screen DISPLAY={display} is not there, or refuses this user. {_WAY_OUT}"
    if platform == "wayland" and "WAYLAND_SOCKET" not in os.environ:
        display = os.environ.get("WAYLAND_DISPLAY") or "wayland-0"
        if _socket_refuses(os.path.join(os.environ.get("XDG_RUNTIME_DIR", ""), display)):
            return f"The screen WAYLAND_DISPLAY={display} does not answer. {_WAY_OUT}"
    return None


def _x_refuses() -> bool:
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        return False  # reported as a missing library
    xcb.xcb_connect.restype = ctypes.c_void_p
    screen = ctypes.c_int()
    # The connection stays open: an X server resets, or exits, when its last client leaves.
    connection = ctypes.c_void_p(xcb.xcb_connect(None, ctypes.byref(screen)))
    return bool(xcb.xcb_connection_has_error(connection))


def _socket_refuses(path: str) -> bool:
    with socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(2)
        try:
            connection.connect(path)
        except OSError:
            return True
    return False
