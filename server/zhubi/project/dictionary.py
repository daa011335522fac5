"""Dictionaries: one entry a line, a word to accept or `wrong#right` to flag."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from zhubi.errors import ZhubiError
from zhubi.project.storage import config_home, naming, read_if_present, replace_text
from zhubi.text.lines import LINE_END

DICTIONARY_NAME = ".zhubi-words.txt"

_HASH = re.compile(r"(?<!\\)[#＃]")
_COMMENT = re.compile(r"\s[#＃]")
# C# and F# are words, not halves of corrections.
_SHARP = re.compile(r"(?<![A-Za-z\\])([A-G])#")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u2060\x1a"))


@dataclass
class Dictionary:
    words: set[str] = field(default_factory=set)
    corrections: dict[str, list[str]] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)

    def update(self, other: "Dictionary") -> None:
        """Add another's entries, which win where the two disagree."""
        self.words = (self.words | other.words) - other.corrections.keys()
        kept = {word: fixes for word, fixes in self.corrections.items() if word not in other.words}
        self.corrections = kept | other.corrections
        self.problems += other.problems


def personal_dictionary_path() -> Path:
    """The dictionary that holds in all of one user's projects."""
    return config_home() / "words.txt"


def read_dictionary(path: Path, encoding: str | None = None) -> Dictionary:
    """A file's entries; none if it does not exist. Of two that disagree, the later wins."""
    try:
        decoded = read_if_present(path, encoding)
    except ZhubiError as error:
        return Dictionary(problems=[f"{path}: {error}"])
    return _parse(decoded.text if decoded else "", path)


def add_entry(path: Path, entry: str, encoding: str | None = None) -> None:
    """Append a word or `wrong#right` unless it is there already, and change nothing else."""
    entry = entry.strip()
    with naming(path):
        parts = _parts(entry)
        if not parts or not all(parts) or len(entry.splitlines()) > 1:
            raise ZhubiError(f"{entry!r} is neither a word nor wrong#right")
        decoded = read_if_present(path, encoding)
        text = decoded.text if decoded else ""
        known = _parse(text, path)
        word, *rights = parts
        if set(rights) <= set(known.corrections.get(word, ())) if rights else word in known.words:
            return
        line_end = match[0] if (match := LINE_END.search(text)) else "\n"
        if text and text[-1] not in "\r\n":
            text += line_end
        replace_text(path, decoded, text + entry + line_end)


def _parse(text: str, path: Path) -> Dictionary:
    dictionary = Dictionary()
    for number, line in enumerate(LINE_END.split(text), 1):
        match _parts(line):
            case [word]:
                dictionary.words.add(word)
                dictionary.corrections.pop(word, None)
            case [wrong, *rights] if all(rights):
                dictionary.words.discard(wrong)
                dictionary.corrections.setdefault(wrong, []).extend(rights)
            case [wrong, *_]:
                cause = f'"{wrong}#" lacks its right spelling; write \\# for a # in a word'
                dictionary.problems.append(f"{path}: line {number}: {cause}")
    return dictionary


def _parts(line: str) -> list[str]:
    """A line's word, or its wrong spelling and its right ones; nothing for a comment."""
    line = line.translate(_INVISIBLE).strip()
    if not line or line[0] in "#＃":
        return []
    if "#" not in line and "＃" not in line:
        return [line]
    entry, *remarks = (part.strip() for part in _COMMENT.split(line))
    parts = _HASH.split(_SHARP.sub(r"\1\\#", entry))
    if len(parts) == 1 and remarks and _is_respelling(entry, remarks[0]):
        parts.append(remarks[0])
    return [part.strip().replace("\\#", "#") for part in parts]


def _is_respelling(word: str, remark: str) -> bool:
    """Tells `按装 # 安装`, a correction typed with spaces, from `栖雾里 # 地名`, a comment."""
    same = sum(a == b for a, b in zip(word, remark, strict=False))
    return len(word) == len(remark) and len(word) / 2 <= same < len(word)
