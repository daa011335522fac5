"""Runs the families that the ranker judges over a text, and says what the labels make of each."""

from collections.abc import Iterator
from itertools import accumulate, groupby
from typing import NamedTuple

from training.labelling import store
from training.labelling.sheets import Proposed
from training.labelling.texts import Text
from training.spelling.labelled import example_of
from training.spelling.outcomes import Outcome, outcome
from zhubi.checks.base import Flag
from zhubi.checks.idiom import IdiomCheck
from zhubi.checks.spelling import SpellingCheck
from zhubi.checks.spelling.edits import applied, edit_between
from zhubi.language.scripts import HAN
from zhubi.language.tokens import token_text
from zhubi.settings import Sensitivity, Settings


class Found(NamedTuple):
    edit: Proposed
    flag: Flag
    outcome: Outcome | None  # None if it has no label


def _flags(text: Text, sensitivity: Sensitivity, least: float | None) -> Iterator[Flag]:
    """At their places in the sentences, a line each. The first family wins an overlap."""
    prose, taken = "\n".join(text.sentences), set[int]()
    starts = accumulate((len(sentence) + 1 for sentence in text.sentences), initial=0)
    chinese = [pair for pair in zip(starts, text.sentences, strict=False) if HAN.search(pair[1])]
    for family in (IdiomCheck, SpellingCheck):
        check = family(Settings(sensitivity=sensitivity), text.locale)
        if least is not None:
            check.threshold = least
        found = zip(chinese, check.flag([sentence for _, sentence in chinese]), strict=True)
        for flag in check.weigh([f.moved(at) for (at, _), flags in found for f in flags], prose):
            if taken.isdisjoint(range(flag.start, flag.end)):
                taken.update(range(flag.start, flag.end))
                yield flag


def findings_of(
    text: Text,
    labels: dict[str, store.Labels],
    sensitivity: Sensitivity = "high",
    least: float | None = None,
) -> Iterator[Found]:
    """`least` is a threshold of log-odds in place of the sensitivity's."""
    prose = "\n".join(text.sentences) + "\n"
    flags = sorted(_flags(text, sensitivity, least))
    for first, alike in groupby(flags, lambda flag: prose.rfind("\n", 0, flag.start) + 1):
        sentence = prose[first : prose.index("\n", first)]
        tokens = token_text(sentence)
        own = labels.get(store.digest(tokens), {})
        judged = {tokens[: key.start] + key.new + tokens[key.end :] for key in own}
        for flag in alike:
            fixed = (
                sentence[: flag.start - first] + flag.fixes[0].text + sentence[flag.end - first :]
            )
            edit = edit_between(0, tokens, token_text(fixed))
            result = outcome(example_of(tokens, text, own), edit)
            is_known = result != Outcome.FALSE or applied(tokens, [edit]) in judged
            yield Found(Proposed(sentence, *edit[:3]), flag, result if is_known else None)
