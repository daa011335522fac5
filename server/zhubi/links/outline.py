"""A document's headings, and its links to headings."""

from dataclasses import dataclass, field
from typing import ClassVar


@dataclass(frozen=True)
class Link:
    """The part of a link that names a heading."""

    ANYWHERE: ClassVar[str] = "*"

    start: int
    name: str  # as it is written
    page: str = ""  # a path, a wiki page's name, `ANYWHERE`, or nothing for this document
    by_title: bool = False  # or else by an anchor that was made from the title
    is_bare: bool = False  # it needs backquotes if it gains a space or a mark

    def written(self, name: str) -> str:
        return f"`{name}`" if self.is_bare and not name.isalnum() else name


@dataclass
class Outline:
    titles: list[str] = field(default_factory=list)
    ids: set[str] = field(default_factory=set)  # anchors that the author gave, which never change
    links: list[Link] = field(default_factory=list)

    def has(self, name: str) -> bool:
        return name in self.ids or name in self.titles
