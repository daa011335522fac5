import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zhubi.text import concordance

TEXTS = st.text("甲乙\n", max_size=12)
PHRASES = ["甲甲", "甲乙甲", "\n甲", "乙\n", "\n甲\n"]


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.lists(TEXTS, min_size=4, max_size=4), st.integers(0, 20), st.integers(0, 40))
def test_places_are_those_of_a_plain_search_before_and_after_an_edit(parts, first, last):
    before, old, after, new = parts
    index = concordance.Concordance()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(concordance, "BLOCK", 3)
        for text in (before + old + after, before + new + after):
            index.update(text)
            for phrase in PHRASES:
                expected = [at for at in range(first, last) if text.startswith(phrase, at)]
                assert index.places(phrase, first, last) == expected
