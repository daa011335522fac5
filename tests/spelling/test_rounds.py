import pytest

from zhubi.checks.spelling.corrector import Ranked, thresholds
from zhubi.checks.spelling.edits import Edit, Slip
from zhubi.checks.spelling.rounds import choose


class Scripted:
    """Gives a character and its log-odds for some positions of the first text that it reads."""

    def __init__(self, scores):
        self.scores, self.read = scores, []

    def rank(self, sentences, traditional, focus):
        edits = [Ranked(Edit(at, at + 1, new, Slip.CHARACTER), x) for at, new, x in self.scores]
        self.scores = []
        self.read += sentences
        return [edits]


@pytest.mark.parametrize(
    ("sensitivity", "scores", "read_again"),
    [
        ("normal", [(2, "喝", 2)], ["我想喝水。"]),  # it sounds like what was written
        ("normal", [(2, "买", 2)], []),
        ("normal", [(2, "买", 2), (3, "菜", -2)], ["我想买水。"]),
        ("normal", [(2, "买", 2), (2, "烧", 1)], []),  # a rival is no neighbour
        ("high", [(2, "买", 2)], ["我想买水。"]),
        ("high", [(2, "买", -4)], []),
    ],
)
def test_a_mended_sentence_is_read_again_if_it_may_hide_more(sensitivity, scores, read_again):
    corrector = Scripted(scores)
    choose(corrector, ["我想河水。"], False, thresholds()[sensitivity], [[]], lambda *_: True)
    assert corrector.read == ["我想河水。", *read_again]
