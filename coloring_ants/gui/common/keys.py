"""The keys of commands, and their names, on the system that we run on.

Code writes a key as Linux and Windows do. On a Mac, Qt itself takes Ctrl for ⌘ and Alt for ⌥.
"""

import sys

from PySide6.QtGui import QKeySequence

ON_MAC = sys.platform == "darwin"

# A Mac laptop reaches these only through fn. They still work, for full keyboards and clickers.
_MAC_KEYS = {
    "F1": "Ctrl+Shift+K",  # Qt's standard key for help is macOS's own search of the menus
    "F2": "Ctrl+I",
    "F5": "Ctrl+Alt+P",
    "F6": "Ctrl+Shift+E",
    "Home": "Alt+Left",
    "End": "Alt+Right",
    "PgUp": "Alt+Up",
    "PgDown": "Alt+Down",
    "Del": "Backspace",
}
_Standard = QKeySequence.StandardKey
# Not Delete, which has Ctrl+D on Linux, nor Refresh, which has F5: both are taken.
_STANDARD_KEYS = {
    "Ctrl+N": _Standard.New,
    "Ctrl+O": _Standard.Open,
    "Ctrl+S": _Standard.Save,
    "Ctrl+Shift+S": _Standard.SaveAs,
    "Ctrl+W": _Standard.Close,
    "Ctrl+Q": _Standard.Quit,
    "Ctrl+Z": _Standard.Undo,
    "Ctrl+Shift+Z": _Standard.Redo,
    "Ctrl+F": _Standard.Find,
    "Ctrl++": _Standard.ZoomIn,
    "Ctrl+-": _Standard.ZoomOut,
}


def shortcuts(keys: str) -> list[QKeySequence]:
    """These keys, with spaces between them, and the system's own for the same command.

    Ours come first: some systems have no standard key for Quit or Save as.
    """
    written = keys.split()
    found = [QKeySequence(key) for key in (*map(_preferred, written), *written)]
    for key in written:
        if key in _STANDARD_KEYS:
            found += QKeySequence.keyBindings(_STANDARD_KEYS[key])
    # Qt ignores a key that is bound twice.
    return list({each.toString(): each for each in found}.values())


def key_name(key: str | QKeySequence) -> str:
    """What to tell the user to press: "Ctrl+D" is ⌘D on a Mac."""
    sequence = QKeySequence(_preferred(key)) if isinstance(key, str) else key
    return sequence.toString(QKeySequence.SequenceFormat.NativeText)


def _preferred(key: str) -> str:
    return _MAC_KEYS.get(key, key) if ON_MAC else key
