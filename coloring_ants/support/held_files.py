"""Files that another program has open. Windows lets nobody else write or replace those."""

import errno
import os
import sys
import time

WINDOWS = sys.platform == "win32"
# A virus scanner, or our own window as it follows a folder, lets go within about a second.
PAUSES = 0.01, 0.03, 0.1, 0.3, 0.6


def is_held(error: BaseException | None) -> bool:
    """Windows refuses a file that is open as it does a read-only one, so the file is looked at."""
    if not isinstance(error, OSError) or not (path := error.filename2 or error.filename):
        return False
    if WINDOWS and isinstance(error, PermissionError):
        return os.path.isfile(path) and os.access(path, os.W_OK)
    return error.errno == errno.EBUSY  # as from a folder that Windows shares


def why_unwritable(error: OSError) -> str:
    """The end of a sentence, without its period."""
    if not is_held(error):
        return error.strerror or str(error)
    name = os.path.basename(error.filename2 or error.filename)
    return f"{name} seems to be open in another program, such as Excel; close it there"


def replace_patiently(source: os.PathLike[str], target: os.PathLike[str]) -> None:
    for pause in PAUSES:
        try:
            return os.replace(source, target)
        except OSError as error:
            if not is_held(error):
                raise
        time.sleep(pause)
    os.replace(source, target)
