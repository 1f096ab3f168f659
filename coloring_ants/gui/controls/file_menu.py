"""The File menu: opening graphs, and the recent ones."""

import os
from functools import partial

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QFileDialog, QToolBar, QWidget

from coloring_ants.graph.formats import TableLayout, TablePreview, preview
from coloring_ants.gui.common.keys import key_name
from coloring_ants.gui.common.preferences import Preferences
from coloring_ants.gui.common.widgets import Banner
from coloring_ants.gui.controls.commands import Commands
from coloring_ants.gui.dialogs.columns import ColumnsDialog, described
from coloring_ants.gui.dialogs.gallery import GalleryDialog
from coloring_ants.gui.panels.viewer import Viewer
from coloring_ants.gui.session.loading import Unsettled, with_given
from coloring_ants.gui.session.session import Session

_KINDS = {
    "Tables": "csv tsv txt edges edgelist",
    "DIMACS graphs": "col b clq dimacs",
    "Graphs from other programs": "graphml gml gexf dot gv g6 json mtx",
    "Compressed files": "gz bz2 xz",
    "Saved runs": "ants",
}
# A file's content tells its format, so no name is hidden at first.
_FILTERS = ";;".join(
    ["All files (*)", *(f"{kind} (*.{' *.'.join(ends.split())})" for kind, ends in _KINDS.items())]
)


class FileMenu(QObject):
    """The entries that open a graph."""

    def __init__(
        self,
        window: QWidget,
        session: Session,
        viewer: Viewer,
        preferences: Preferences,
        commands: Commands,
        bar: QToolBar,
        banner: Banner,
    ) -> None:
        super().__init__(window)
        self._window, self._session, self._viewer = window, session, viewer
        self._preferences, self._banner = preferences, banner
        bar.addAction(commands.add("File", "&Open…", self._ask_file, "Ctrl+O", "open"))
        bar.addAction(commands.add("File", "&Gallery…", self._ask_gallery, "Ctrl+G", "gallery"))
        self.recent = commands.menus["File"].addMenu("Open &recent")
        self.columns = commands.add(
            "File", "Correct the table's col&umns…", self._preview_again, "Ctrl+U"
        )
        commands.separate("File")
        session.table_found.connect(self._ask_columns)
        session.graph_changed.connect(
            lambda: self.columns.setEnabled(os.path.isfile(session.source))
        )
        session.table_guessed.connect(self._tell_guess)
        session.opened.connect(self.remember)
        self._list_recent()

    @property
    def folder(self) -> str:
        """Where the user last opened or saved a graph."""
        return self._preferences.recent_folder

    def _ask_file(self) -> None:
        dialog = QFileDialog(self._window, "Open a graph or a saved run", self.folder, _FILTERS)
        dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.fileSelected.connect(self._session.open)
        dialog.open()

    def _preview_again(self) -> None:
        session = self._session
        origin = session.origin

        def show(found: TablePreview | None) -> None:
            if found is None:
                name = os.path.basename(origin.source)
                session.failed.emit(f"{name} is not a table of edges or a matrix.")
            else:
                self._ask_columns(Unsettled(origin, found))

        previewing = partial(preview, origin.source, format=origin.format)
        session.jobs.start("load", previewing, show, f"Reading {origin.source}…")

    def _ask_columns(self, table: Unsettled) -> None:
        origin, theme = table.origin, self._viewer.look.theme
        dialog = ColumnsDialog(self._window, theme, origin.source, table.preview, origin.format)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        if origin.corrected:
            dialog.choose(origin.corrected)

        def take() -> None:
            if dialog.graph is None:
                return
            settled = origin._replace(corrected=dialog.chosen if dialog.corrected else None)
            if settled.given_file:
                self._session.load(settled.given_file, partial(with_given, settled, dialog.graph))
            else:
                self._session.take(with_given(settled, dialog.graph))

        dialog.accepted.connect(take)
        dialog.open()

    def _tell_guess(self, layout: TableLayout) -> None:
        graph, key = self._session.graph, key_name(self.columns.shortcut())
        guess = f"{graph.name} is read as {described(layout)}."
        advice = f"{key} shows the columns, to correct them."
        self._banner.tell(" ".join([guess, *graph.notes, advice]), wrong=False)

    def _ask_gallery(self) -> None:
        dialog = GalleryDialog(self._window, self._viewer.look.theme)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.accepted.connect(lambda: self._session.open(dialog.chosen))
        dialog.open()

    def remember(self, source: str) -> None:
        if os.path.isfile(source):
            self._preferences.remember(os.path.abspath(source))
            self._list_recent()

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._preferences.recent:
            self.recent.addAction(path.replace("&", "&&"), partial(self._session.open, path))
        self.recent.setEnabled(bool(self._preferences.recent))
