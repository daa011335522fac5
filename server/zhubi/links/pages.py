"""Which of the changed files a link leads to."""

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from urllib.parse import unquote

from zhubi.links.outline import Link
from zhubi.links.renaming import Renaming

_ELSEWHERE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:|//")
_EXTENSION = re.compile(r"\.(?:html?|md|markdown|mdx|[qR]md|ipynb|rst|adoc|asciidoc)$")
_INDEXES = ("index", "_index", "README", "readme")


class Pages:
    """Files by the names that links give them: with any extension or none, or as a folder."""

    def __init__(self, changed: Mapping[Path, Renaming], others: Iterable[Path] = ()) -> None:
        """A link that suits one of the `others` better is not taken for a changed file's."""
        self._pages: dict[Path, dict[str, Renaming | None]] = {}
        for path, renamed in (*((path, None) for path in others), *changed.items()):
            self._pages.setdefault(_absolute(path).with_suffix(""), {})[path.suffix] = renamed
        self._changed = list(changed.values())

    def renaming_of(self, path: Path) -> Renaming | None:
        return self._pages.get(_absolute(path).with_suffix(""), {}).get(path.suffix)

    def find(self, link: Link, source: Path) -> Renaming | None:
        if link.page == Link.ANYWHERE:
            return next((page for page in self._changed if page.follow(link) != link.name), None)
        written = unquote(link.page.partition("?")[0]).rstrip("/") or "/"
        if _ELSEWHERE.match(written):
            return None
        name, source = _EXTENSION.sub("", written), _absolute(source)
        # A site's root may be any folder above, and a page's own address may end in a slash.
        bases = [*source.parents] if name.startswith("/") else [source.parent]
        if name.startswith("../") and name == written:
            bases.append(source.with_suffix(""))
        places = [_absolute(base / name.lstrip("/")) for base in bases]
        places = [page for place in places for page in (place, *map(place.joinpath, _INDEXES))]
        if link.by_title:
            places += self._wiki_page(name)
        extension = written[len(name) :]
        for place in places:
            if files := self._pages.get(place):
                if extension in files or extension in ("", ".html", ".htm"):
                    return files.get(extension, next(iter(files.values())))
                return None
            if extension and os.path.isfile(f"{place}{extension}"):  # noqa: PTH113
                return None
        return None

    def _wiki_page(self, name: str) -> list[Path]:
        """A wiki finds a page by the end of its path, if that is the only one."""
        ending = f"/{name.lower()}"
        found = [page for page in self._pages if page.as_posix().lower().endswith(ending)]
        return found if len(found) == 1 else []


def _absolute(path: Path) -> Path:
    return Path(os.path.normpath(path.absolute()))
