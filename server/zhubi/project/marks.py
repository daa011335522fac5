"""Remembers a finding by the words around it, so that it is known again after lines move."""

import json
import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from zhubi.errors import ZhubiError
from zhubi.findings import Finding
from zhubi.project.storage import absolute, naming
from zhubi.text.decoding import read_file
from zhubi.text.writing import write_atomically
from zhubi.translation import tr

VERSION = 1

_CONTEXT = 8
_WINDOW = 200
_SENTENCE_END = re.compile(r"[\r\n。！？!?]")
# A list's numbers change when an item is put in above.
_LIST_NUMBER = re.compile(r"^[\s>]*\d+[.)、]")
_NOT_LETTERS = re.compile(r"[\W_]+")


class Mark(NamedTuple):
    """A finding without its rule or position, both of which change while the text does not."""

    path: str
    before: str
    text: str
    after: str


def mark_of(name: str, text: str, finding: Finding) -> Mark:
    before = _SENTENCE_END.split(text[max(0, finding.start - _WINDOW) : finding.start])[-1]
    after = _SENTENCE_END.split(text[finding.end : finding.end + _WINDOW], maxsplit=1)[0]
    return Mark(
        name,
        _NOT_LETTERS.sub("", _LIST_NUMBER.sub("", before))[-_CONTEXT:],
        finding.word or finding.text,
        _NOT_LETTERS.sub("", after)[:_CONTEXT],
    )


def name_within(path: Path, *folders: Path | None) -> str:
    """A file's name from the first of `folders` that holds it, the same on every system."""
    path = absolute(path)
    for folder in folders:
        if folder and path.is_relative_to(folder):
            return path.relative_to(folder).as_posix()
    return path.as_posix()


def read_marks(path: Path) -> list[Mark]:
    with naming(path):
        try:
            stored = json.loads(read_file(path).text)
            if stored["version"] != VERSION:
                raise ZhubiError(
                    tr(
                        "version {stored!r}: this Zhubi reads only {version}",
                        stored=stored["version"],
                        version=VERSION,
                    )
                )
            marks = [Mark(*(entry[key] for key in Mark._fields)) for entry in stored["findings"]]
        except (ValueError, RecursionError) as error:
            raise ZhubiError(tr("not valid JSON: {error}", error=error)) from error
        except (KeyError, TypeError) as error:
            raise ZhubiError(tr("not a list of findings that Zhubi wrote")) from error
        if not all(isinstance(part, str) for mark in marks for part in mark):
            raise ZhubiError(tr("a finding has a field that is not text"))
        return marks


def write_marks(path: Path, marks: Iterable[Mark]) -> None:
    """Sorted and one to a line, so that the file is easy to review and to merge."""
    rows = ",".join(f"\n  {json.dumps(m._asdict(), ensure_ascii=False)}" for m in sorted(marks))
    text = f'{{"version": {VERSION}, "findings": [{rows}\n]}}\n'
    with naming(path):
        write_atomically(path, text.encode(errors="backslashreplace"))
