"""Names a Word file's paragraphs, which have no lines to go by."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from zhubi.findings import Message, MessageLanguage
from zhubi.text.decoding import Decoded

_STORIES = {
    "body": Message("", "", ""),
    "textbox": Message("text box {n}, ", "文本框 {n} ", "文字方塊 {n} "),
    "footnote": Message("footnote {n}, ", "脚注 {n} ", "註腳 {n} "),
    "endnote": Message("endnote {n}, ", "尾注 {n} ", "章節附註 {n} "),
    "header": Message("header {n}, ", "页眉 {n} ", "頁首 {n} "),
    "footer": Message("footer {n}, ", "页脚 {n} ", "頁尾 {n} "),
}
_PARAGRAPH = Message("paragraph {n}", "第 {n} 段", "第 {n} 段")
_TABLE = Message(" in table {n}", "（表格 {n}）", "（表格 {n}）")
_MESSAGE = Message(
    "{place} (“{opening}”): {message}",
    "{place}“{opening}”：{message}",
    "{place}「{opening}」：{message}",
)


class Place(NamedTuple):
    story: str  # the body, or one of the other kinds above
    number: int  # which footnote, header or the like
    paragraph: int  # within that
    table: int | None
    opening: str  # the first words, to search for

    def introduce(self, message: str, language: MessageLanguage) -> str:
        parts = [_STORIES[self.story].format(n=self.number), _PARAGRAPH.format(n=self.paragraph)]
        if self.table:
            parts.append(_TABLE.format(n=self.table))
        place = "".join(part.render(language) for part in parts)
        return _MESSAGE.render(language).format(place=place, opening=self.opening, message=message)


@dataclass(frozen=True)
class WordText(Decoded):
    """A Word file's text, with the place of each line."""

    places: Sequence[Place] = ()
