from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zhubi.checks.spelling.edits import Edit, Slip, applied
from zhubi.checks.spelling.lattice import decode
from zhubi.language.ngrams import character_model

TEXT = "他门今天在学效上课"
EDITS = st.builds(
    lambda start, size, new: Edit(start, min(start + size, len(TEXT)), new, Slip.WORD),
    st.integers(0, len(TEXT) - 1),
    st.integers(0, 2),
    st.text("们校再学天", max_size=2),
).filter(lambda edit: edit.new or edit.end > edit.start)


def best_by_trying_everything(channel):
    choices = (c for size in range(len(channel) + 1) for c in combinations(sorted(channel), size))
    return max(
        character_model().score(" ".join(applied(TEXT, edits))) + sum(map(channel.get, edits))
        for edits in choices
        if all(a.end <= b.start and a.start < b.start for a, b in combinations(edits, 2))
    )


@settings(derandomize=True, max_examples=80, deadline=None, database=None)
@given(st.dictionaries(EDITS, st.floats(-3, 0), max_size=6))
def test_an_unbounded_beam_is_exact(channel):
    exact = decode(character_model(), TEXT, channel, beam=None)[0]
    assert exact.score == pytest.approx(best_by_trying_everything(channel), abs=1e-3)
    assert decode(character_model(), TEXT, channel, beam=1)[0].score <= exact.score + 1e-6


def test_two_errors_are_mended_on_one_path_and_paths_come_best_first():
    channel = {
        Edit(at, at + 1, new, Slip.CHARACTER): -1.0 for at, new in [(1, "们"), (4, "再"), (6, "校")]
    }
    paths = decode(character_model(), TEXT, channel, beam=4, paths=3)
    assert applied(TEXT, paths[0].edits) == "他们今天在学校上课"
    assert paths[0].score > paths[1].score > paths[2].score
