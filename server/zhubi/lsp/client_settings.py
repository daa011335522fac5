"""The editor's own settings, for each workspace folder. A project's file outranks them."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from lsprotocol import types

from zhubi.lsp.documents import path_of
from zhubi.lsp.protocol import Connection, later
from zhubi.project.config import Config, load_config
from zhubi.project.speech import choose_language
from zhubi.translation import tr

SECTION = "zhubi"
# How long checking waits for a folder's first settings. A later answer still counts.
_PATIENCE_SECONDS = 0.3

Values = Mapping[str, object]


class Scope(NamedTuple):
    """What the editor says about a file: its settings and its workspace folder."""

    path: Path | None
    values: Values
    folder: Path | None

    def load(self) -> Config:
        return load_config(self.path, defaults=self.values, workspace=self.folder)


class ClientSettings:
    def __init__(self, connection: Connection, changed: Callable[[], None]) -> None:
        self._connection = connection
        self._changed = changed
        self._initial: Values = {}
        self._pushed: Values = {}
        # By folder URI; None stands for files outside every folder.
        self._pulled: dict[str | None, Values] = {}
        self._awaited: set[str | None] = set()
        self._folders: dict[Path | None, str] = {}
        self._display: str | None = None

    def initialize(self, params: types.InitializeParams) -> None:
        options = self._table(params.initialization_options)
        self._initial = self._table(options.get(SECTION, options))
        self._display = params.locale

    def update(self, params: types.DidChangeConfigurationParams) -> None:
        if isinstance(params.settings, dict) and SECTION in params.settings:
            self._pushed = self._table(params.settings[SECTION])
        self.pull()

    def pull(self, _params: object = None) -> None:
        """Ask for every folder's settings, if the client can be asked."""
        workspace = self._connection.workspace
        uris = [folder.uri for folder in workspace.folders.values()] or [workspace.root_uri]
        self._folders = {path: uri for uri in uris if uri and (path := path_of(uri))}
        if self._connection.supports("workspace.configuration"):
            scopes = [*self._folders.values(), None]
            self._awaited = {scope for scope in scopes if scope not in self._pulled}
            items = [types.ConfigurationItem(scope, SECTION) for scope in scopes]
            self._connection.ask(
                types.WORKSPACE_CONFIGURATION,
                types.ConfigurationParams(items),
                lambda answers: self._receive(scopes, answers),
            )
            later(_PATIENCE_SECONDS, self._stop_waiting)
        self._announce()

    def is_awaited(self, path: Path | None) -> bool:
        return self._folders.get(self._folder_of(path)) in self._awaited

    def scope(self, path: Path | None) -> Scope:
        folder = self._folder_of(path)
        return Scope(path, self._values_in(folder), folder)

    def _receive(self, scopes: list[str | None], answers: Any) -> None:
        self._pulled = {
            scope: self._table(answer)
            for scope, answer in zip(scopes, answers or (), strict=False)
            if answer
        }
        self._stop_waiting()

    def _stop_waiting(self) -> None:
        self._awaited = set()
        self._announce()

    def _announce(self) -> None:
        """Errors are in one language for the whole server, that of the first folder."""
        folder = next(iter(self._folders), None)
        wish = self._values_in(folder).get("language")
        choose_language(folder, editor=wish, display=self._display)
        self._changed()

    def _values_in(self, folder: Path | None) -> Values:
        return {**self._initial, **self._pulled.get(self._folders.get(folder), self._pushed)}

    def _folder_of(self, path: Path | None) -> Path | None:
        """The innermost folder that holds a file."""
        parents = path.parents if path else ()
        return next((folder for folder in parents if folder in self._folders), None)

    def _table(self, value: object) -> Values:
        if isinstance(value, dict):
            return {key: entry for key, entry in value.items() if entry is not None}
        if value:  # Lua's empty table arrives as an empty list
            self._connection.show(
                tr("the editor's “{section}” settings must be a table", section=SECTION)
            )
        return {}
