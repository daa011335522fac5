"""Dictionaries: one entry a line, a word to accept or `wrong#right` to flag."""

from dataclasses import dataclass, field
from pathlib import Path

from zhubi.errors import ZhubiError
from zhubi.project.entries import read_entry
from zhubi.project.storage import config_home, naming, read_if_present, replace_text
from zhubi.text.lines import LINE_END
from zhubi.translation import tr

DICTIONARY_NAME = ".zhubi-words.txt"


@dataclass
class Dictionary:
    words: set[str] = field(default_factory=set)
    corrections: dict[str, list[str]] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    def update(self, other: "Dictionary") -> None:
        """Add another's entries, which win where the two disagree."""
        self.words = (self.words | other.words) - other.corrections.keys()
        kept = {word: fixes for word, fixes in self.corrections.items() if word not in other.words}
        self.corrections = kept | other.corrections
        self.problems += other.problems
        self.doubts += other.doubts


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
        words, rights, _ = read_entry(entry)
        if not words or not all(words + rights) or len(entry.splitlines()) > 1:
            raise ZhubiError(tr("{entry!r} is neither a word nor wrong#right", entry=entry))
        decoded = read_if_present(path, encoding)
        text = decoded.text if decoded else ""
        known = _parse(text, path)
        word = words[0]
        if set(rights) <= set(known.corrections.get(word, ())) if rights else word in known.words:
            return
        line_end = match[0] if (match := LINE_END.search(text)) else "\n"
        if text and text[-1] not in "\r\n":
            text += line_end
        replace_text(path, decoded, text + entry + line_end)


def _parse(text: str, path: Path) -> Dictionary:
    dictionary = Dictionary()
    for number, line in enumerate(LINE_END.split(text), 1):
        words, rights, doubt = read_entry(line)
        if doubt:
            dictionary.doubts.append(
                tr("{path}: line {number}: {doubt}", path=path, number=number, doubt=doubt)
            )
        if not all(rights):
            cause = tr(
                '"{word}#" lacks its right spelling; write \\# for a # in a word', word=words[0]
            )
            dictionary.problems.append(
                tr("{path}: line {number}: {cause}", path=path, number=number, cause=cause)
            )
        elif rights:
            dictionary.words.difference_update(words)
            for wrong in words:
                dictionary.corrections.setdefault(wrong, []).extend(rights)
        elif words:
            dictionary.words.update(words)
            dictionary.corrections.pop(words[0], None)
    # A word that only stands in a list does not undo a correction.
    dictionary.words -= dictionary.corrections.keys()
    return dictionary
