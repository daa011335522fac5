from functools import cache

import pytest

from zhubi import Proofreader, Settings
from zhubi.text.edits import Edit, apply_edits

_OTHER_FAMILIES = tuple((name, "off") for name in ("spelling", "idiom", "date", "punctuation"))


@cache
def _proofreader(**settings):
    return Proofreader(Settings(rules=_OTHER_FAMILIES, **settings))


@pytest.fixture(scope="session")
def check():
    """The findings of the region, script and variant families."""
    return lambda text, locale, **settings: _proofreader(locale=locale, **settings).check(text)


@pytest.fixture(scope="session")
def fix(check):
    def fixed(text, locale, **settings):
        findings = check(text, locale, **settings)
        return apply_edits(text, [Edit(f.start, f.end, f.fixes[0].text) for f in findings])

    return fixed
