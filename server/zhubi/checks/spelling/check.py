"""The spelling family: listed errata first, then the statistical corrector."""

from collections.abc import Sequence
from functools import cache, cached_property

from zhubi.checks.base import Check, Flag
from zhubi.checks.spelling.corrector import Corrector, shipped_corrector, thresholds
from zhubi.checks.spelling.edits import Edit
from zhubi.checks.spelling.errata import errata
from zhubi.checks.spelling.placing import place
from zhubi.checks.spelling.quotations import unreadable_spans
from zhubi.checks.spelling.restraint import discount_habits, is_matter_of_taste
from zhubi.checks.spelling.rounds import LISTED, Choice, choose, probability
from zhubi.findings import Locale
from zhubi.language.ngrams import user_model
from zhubi.language.passages import Span, is_within
from zhubi.language.tokens import tokenize
from zhubi.settings import Settings
from zhubi.text.concordance import Concordance

# The corpus has no Hong Kong text, so the models' surprise counts for less there.
_HONG_KONG_MARGIN = 1.8


class SpellingCheck(Check):
    def __init__(self, settings: Settings, locale: Locale) -> None:
        super().__init__(settings, locale)
        self._concordance = Concordance()

    @cached_property
    def corrector(self) -> Corrector:
        path = self.settings.domain_model
        return shipped_corrector(user_model(path) if path else None)

    @property
    def threshold(self) -> float:
        return thresholds()[self.settings.sensitivity] + _HONG_KONG_MARGIN * (
            self.locale == "zh-HK"
        )

    def flag(self, sentences: Sequence[str]) -> list[list[Flag]]:
        tokens = [tokenize(sentence) for sentence in sentences]
        texts = [entry.text for entry in tokens]

        @cache
        def unreadable(index: int) -> list[Span]:
            return list(unreadable_spans(sentences[index]))

        def allowed(index: int, edit: Edit) -> bool:
            offset = tokens[index].offsets[min(edit.start, len(texts[index]) - 1)]
            quoted = is_within(unreadable(index), offset)
            return not quoted and not is_matter_of_taste(texts[index], edit, self.locale)

        listed = [
            [Choice(edit, LISTED) for edit in errata().edits(text) if allowed(index, edit)]
            for index, text in enumerate(texts)
        ]
        chosen = choose(
            self.corrector, texts, self.locale != "zh-CN", self.threshold, listed, allowed
        )
        return [
            list(place(sentence, entry, choices, self.locale, thresholds()["safe"]))
            if choices
            else []
            for sentence, entry, choices in zip(sentences, tokens, chosen, strict=True)
        ]

    def weigh(self, flags: list[Flag], prose: str) -> list[Flag]:
        self._concordance.update(prose)
        least, weighed = probability(self.threshold), discount_habits(flags, self._concordance)
        return [flag for flag in weighed if flag.confidence >= least]
