"""The menu entries that load a user's own algorithms."""

import os
from contextlib import suppress
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QWidget

from coloring_ants.algorithms import registry
from coloring_ants.algorithms.plugins.loading import load_plugins, loaded_files
from coloring_ants.batch.hand_ins.loading import LoadedFolder, load_folder
from coloring_ants.gui.common.keys import key_name
from coloring_ants.gui.common.widgets import Banner
from coloring_ants.gui.controls.algorithm_box import AlgorithmBox
from coloring_ants.gui.controls.commands import Commands
from coloring_ants.gui.session.session import Session
from coloring_ants.gui.session.settings import Contender
from coloring_ants.support.errors import InputError


class PluginMenu:
    """The entries that load a plugin and reload it."""

    def __init__(
        self,
        window: QWidget,
        session: Session,
        algorithms: AlgorithmBox,
        commands: Commands,
        banner: Banner,
    ) -> None:
        self._window, self._session = window, session
        self._algorithms, self._banner = algorithms, banner
        # The file to load again, even if it has failed: the next step is to mend it and retry.
        self._path = str(next(reversed(loaded_files()), ""))
        self._last_opened = ""
        session.opened.connect(partial(setattr, self, "_last_opened"))
        add = commands.add
        commands.separate("File")
        self.choose = add("File", "&Load a plugin…", self._ask)
        add("File", "Load a folder of h&and-ins…", self._ask_for_folder)
        self.again = add("File", "Reload the plug&in", lambda: self.load(self._path), "Ctrl+R")
        self.again.setEnabled(bool(self._path))
        commands.separate("File")

    def load(self, path: str) -> None:
        self._path, name = path, os.path.basename(path)
        self.again.setEnabled(True)
        start, doing = self._session.jobs.start, f"Loading {name}…"
        if os.path.isdir(path):
            start("plugin", partial(load_folder, path, True), self._loaded_folder, doing)
        else:
            start("plugin", partial(_load_and_compile, path), partial(self._loaded, name), doing)

    def _ask(self) -> None:
        title = "Load a plugin (its code will run)"
        dialog = QFileDialog(self._window, title, self._path, "Python files (*.py)")
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        self._open(dialog)

    def _ask_for_folder(self) -> None:
        dialog = QFileDialog(self._window, "Load hand-ins (their code will run)", self._path)
        dialog.setFileMode(QFileDialog.FileMode.Directory)
        self._open(dialog)

    def _open(self, dialog: QFileDialog) -> None:
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.fileSelected.connect(self.load)
        dialog.open()

    def _loaded(self, file: str, names: list[str]) -> None:
        self._take(names)
        key = key_name(self.again.shortcut())
        loaded = f"Loaded {', '.join(names)} from {file}. {key} reloads it."
        self._banner.tell(" ".join([loaded, *_cautions(names)]), wrong=False)

    def _loaded_folder(self, folder: LoadedFolder) -> None:
        self._take(folder.working)
        words, faults = [folder.summary], folder.faults
        if len(faults) == 1:
            words += faults
        elif faults:
            words.append("The list of algorithms says why the others failed.")
        self._banner.tell(" ".join(words), wrong=not folder.working)

    def _take(self, names: list[str]) -> None:
        settings = self._session.settings
        self._algorithms.fill()
        stale = [
            contender for contender in settings.contenders if contender.algorithm.name in names
        ]
        awaited = any(not contender.algorithm.runnable for contender in stale)
        for contender in stale:
            _renew(contender)
        if awaited and os.path.isfile(self._last_opened):
            self._session.open(self._last_opened)  # the saved run, which can now be replayed
        elif stale:
            self._session.player.restart()
        elif names:
            settings.set_algorithm(names[0])


def _load_and_compile(path: str) -> list[str]:
    _cautions(names := load_plugins(path))
    return names


def _cautions(names: list[str]) -> list[str]:
    return [caution for name in names if (caution := registry.find(name).caution())]


def _renew(contender: Contender) -> None:
    """Take the algorithm as it is now, with those of the set values that it still accepts."""
    overrides, contender.overrides = contender.overrides, {}
    contender.algorithm = registry.find(contender.algorithm.name)
    for name, value in overrides.items():
        with suppress(InputError):
            contender.set_overrides(contender.overrides | {name: value})
