"""Which language the command and the server speak. It is chosen before anything can go wrong."""

import re
from pathlib import Path

from zhubi.findings import MessageLanguage
from zhubi.project.settings_file import read_settings_in
from zhubi.project.storage import absolute
from zhubi.translation import speak, system_tag


def choose_language(
    place: Path | None, *, flag: object = None, editor: object = None, display: str | None = None
) -> None:
    """By `language` from the flag, the project or the editor, or else as the display speaks."""
    speak(
        _language_of(flag)
        or _language_of(place and _setting_for(absolute(place)))
        or _language_of(editor)
        or _language_of(display or system_tag())
        or "en"
    )


def _language_of(tag: object) -> MessageLanguage | None:
    language, *parts = re.split(r"[-_.@]", str(tag).lower())
    if language != "zh":
        return "en" if language == "en" else None
    is_traditional = "hans" not in parts and {"hant", "tw", "hk", "mo"}.intersection(parts)
    return "zh-TW" if is_traditional else "zh-CN"


def _setting_for(place: Path) -> object:
    files = (read_settings_in(folder, only="language") for folder in (place, *place.parents))
    file = next(filter(None, files), None)
    return file.layers[0].values.get("language") if file and file.layers else None
