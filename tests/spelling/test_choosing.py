import pytest

from zhubi.checks.spelling.choosing import choose
from zhubi.checks.spelling.corrector import Ranked
from zhubi.checks.spelling.edits import Edit, Slip


class Scripted:
    """Gives a character and its log-odds for some positions of the first text that it reads."""

    def __init__(self, scores):
        self.scores, self.read = scores, []

    def rank(self, sentences, locale, focus):
        edits = [Ranked(Edit(at, at + 1, new, Slip.CHARACTER), x) for at, new, x in self.scores]
        self.scores = []
        self.read += sentences
        return [edits]


@pytest.mark.parametrize(
    ("threshold", "scores", "read_again"),
    [
        (0, [(2, "喝", 2)], ["我想喝水。"]),  # it sounds like what was written
        (0, [(2, "买", 2)], []),
        (0, [(2, "买", 2), (3, "菜", -2)], ["我想买水。"]),
        (0, [(2, "买", 2), (2, "烧", 1)], []),  # a rival is no neighbour
        (-4.5, [(2, "买", 2)], ["我想买水。"]),
        (-4.5, [(2, "买", -5)], []),
    ],
)
def test_a_mended_sentence_is_read_again_if_it_may_hide_more(threshold, scores, read_again):
    corrector = Scripted(scores)
    choose(corrector, ["我想河水。"], "zh-CN", threshold, lambda *_: True)
    assert corrector.read == ["我想河水。", *read_again]
