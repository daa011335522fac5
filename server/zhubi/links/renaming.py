"""What a link must say once headings have changed, for the anchors that generators make."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple
from urllib.parse import quote, unquote

from zhubi.links.outline import Link, Outline
from zhubi.text.rewriting import spellings

_ATTRIBUTES = re.compile(r"\s*\{[^{}]*\}\s*$")
_ESCAPE = re.compile("%[0-9A-Fa-f]{2}")
_MARKS = r"""[\s~`!@#$%^&*()\-_+=\[\]{}|\\;:"'“”‘’<>,.?/]+"""


def _github(title: str) -> str:
    return re.sub(r"[^\w\- \ufe0f]", "", title.lower()).replace(" ", "-")


def _pandoc(title: str) -> str:
    words = re.sub(r"[^\w\-.\s]", "", _ATTRIBUTES.sub("", title).lower()).split()
    return re.sub(r"^[\W\d_]+", "", "-".join(words))


def _vitepress(title: str) -> str:
    return re.sub(r"^(?=\d)", "_", re.sub(_MARKS, "-", title).strip("-")).lower()


def _mkdocs(title: str) -> str:
    return re.sub(
        r"[-\s]+", "-", re.sub(r"[^\w\s-]", "", _ATTRIBUTES.sub("", title)).strip().lower()
    )


def _asciidoctor(title: str) -> str:
    return re.sub(r"[ ._-]+", "_", "_" + re.sub(r"[^\w .-]", "", title.lower())).rstrip("_")


def _jupyter(title: str) -> str:
    return title.replace(" ", "-")


class _Style(NamedTuple):
    slug: Callable[[str], str]
    repeat: str = "-{}"
    first_repeat: int = 1

    def anchors(self, titles: list[str]) -> Iterator[str]:
        taken: set[str] = set()
        repeats: Counter[str] = Counter()
        for title in titles:
            anchor = slug = self.slug(title)
            while anchor in taken:
                anchor = slug + self.repeat.format(self.first_repeat + repeats[slug])
                repeats[slug] += 1
            taken.add(anchor)
            yield anchor


# Where two make the same anchor, the first decides what it becomes.
_STYLES = (
    _Style(_github),
    _Style(_pandoc),
    _Style(_vitepress),
    _Style(_mkdocs, "_{}"),
    _Style(_asciidoctor, "_{}", 2),
    _Style(_jupyter),
)


class Renaming:
    """Two versions of a document that have the same headings in the same order."""

    def __init__(self, before: Outline, after: Outline) -> None:
        self._old, self._new, self._ids = before.titles, after.titles, before.ids

    def follow(self, link: Link) -> str:
        """The link's name from now on, percent-encoded as it was."""
        name = unquote(link.name)
        if name in self._ids:
            return link.name
        table = self._titles if link.by_title else self._anchors
        new = table.get(_spaced(name).lower() if link.by_title else name)
        new = self._respelt(name) if new is None else new
        if not new or new == name or (link.by_title and new.lower() == _spaced(name).lower()):
            return link.name
        if name == link.name:
            return new
        if not link.name.isascii():
            return new.replace(" ", "%20")
        encoded = quote(new, safe="")
        is_lower = "".join(_ESCAPE.findall(link.name)).islower()
        return _ESCAPE.sub(lambda escape: escape[0].lower(), encoded) if is_lower else encoded

    @cached_property
    def _anchors(self) -> dict[str, str]:
        return {
            old: new
            for style in reversed(_STYLES)
            for old, new in zip(style.anchors(self._old), style.anchors(self._new), strict=True)
        }

    @cached_property
    def _titles(self) -> dict[str, str]:
        return {_spaced(old).lower(): new for old, new in self._bare_titles}

    @cached_property
    def _by_letters(self) -> dict[str, str]:
        return {_letters(old).lower(): _letters(new) for old, new in self._bare_titles}

    @cached_property
    def _bare_titles(self) -> list[tuple[str, str]]:
        """From last to first, so that the first of two namesakes wins."""
        pairs = zip(self._old, self._new, strict=True)
        return [(_ATTRIBUTES.sub("", old), _ATTRIBUTES.sub("", new)) for old, new in pairs][::-1]

    def _respelt(self, name: str) -> str | None:
        """For any other generator: the new title's letters, among the anchor's own marks."""
        old = _letters(name)
        new = self._by_letters.get(old.lower())
        if not old or not new or new.lower() == old.lower():
            return None
        places = [at for at, char in enumerate(name) if char.isalnum()]
        middle = next(spellings(name, places, new.lower() if old == old.lower() else new, str))
        return name[: places[0]] + middle + name[places[-1] + 1 :]


def _spaced(title: str) -> str:
    return " ".join(title.split())


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text))
