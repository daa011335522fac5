"""Help, errors and prompts in the user's language, from the gettext catalogues beside this file.

A finding's message follows its document instead, and is a `findings.Message`.
"""

from __future__ import annotations

import gettext
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from zhubi.findings import MessageLanguage

FOLDER = Path(__file__).parent
DOMAIN = "zhubi"
CATALOGUES: dict[MessageLanguage, str] = {"zh-CN": "zh_CN", "zh-TW": "zh_TW"}

_spoken: MessageLanguage = "en"


def tr(text: str, /, **values: object) -> str:
    """`text` in the language being spoken, with `values` put in its fields."""
    translated = text if _spoken == "en" or not text else gettext.gettext(text)
    return translated.format(**values) if values else translated


def marked(text: str) -> str:
    """Puts a constant in the catalogues. `tr` translates it where it is used."""
    return text


def spoken() -> MessageLanguage:
    return _spoken


def speak(language: MessageLanguage) -> None:
    """Choose for the whole process. Until then it is English, as for users of the API."""
    global _spoken
    _spoken = language
    # click looks in the default domain, and gettext takes its language from the environment.
    gettext.textdomain(DOMAIN if language in CATALOGUES else "messages")
    if language in CATALOGUES:
        gettext.bindtextdomain(DOMAIN, FOLDER)
        os.environ["LANGUAGE"] = CATALOGUES[language]


def system_tag() -> str:
    """The language of the system's own messages, such as `zh_TW.UTF-8`."""
    for variable in ("LC_ALL", "LC_MESSAGES", "LANG"):
        if tag := os.environ.get(variable):
            return tag
    if sys.platform == "win32":
        import ctypes
        import locale

        return locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    return ""
