"""The language that a file's name or a key stands for, where that bears on Chinese."""

import re
from pathlib import PurePosixPath

_TAG = (
    r"(?:(zh)(?:[-_]?(han[st]|ch[st]))?(?:[-_]?r?(cn|tw|hk|mo|sg|my))?|(ch[st])"
    r"|(ja|jpn?|ko|kor)(?:[-_](?:jp|kr))?)"
)
_WHOLE = re.compile(_TAG, re.IGNORECASE)
# As in messages_zh_TW, film.zh-Hant and titleZhTW.
_AT_END = re.compile(rf"(?:\A|[-_. \[]|(?<=[a-z])(?=[A-Z]))(?i:{_TAG})\]?\Z")
_JAPANESE_OR_KOREAN = re.compile(r"(?:ja|jpn?|ko|kor)(?![a-z])", re.IGNORECASE)
_LONGEST = 16
_NEAREST_FOLDERS = 2


def whole_tag(text: str) -> str | None:
    return _spelt(_WHOLE.fullmatch(text))


def tag_of_key(key: str) -> str | None:
    return _spelt(_AT_END.search(key, max(len(key) - _LONGEST, 0)))


def tag_of_path(path: PurePosixPath) -> str | None:
    """From the name, or from a folder such as `locales/zh-TW/` or `zh_TW/LC_MESSAGES/`."""
    folders = reversed(path.parent.parts[-_NEAREST_FOLDERS:])
    return tag_of_key(path.stem) or next(filter(None, map(whole_tag, folders)), None)


def is_japanese_or_korean(tag: str | None) -> bool:
    """Han characters under any other tag are Chinese: templates leave `lang="en"` everywhere."""
    return bool(tag and _JAPANESE_OR_KOREAN.match(tag))


def _spelt(match: re.Match[str] | None) -> str | None:
    if match is None:
        return None
    return "-".join(filter(None, ("zh" if match[4] else None, *match.groups()))).lower()
