"""The spelling family."""

from collections.abc import Sequence
from functools import cache, cached_property

from zhubi.checks.base import Check, Flag
from zhubi.checks.spelling.choosing import Choice, choose, probability
from zhubi.checks.spelling.corrector import Corrector, shipped_corrector
from zhubi.checks.spelling.edits import Edit
from zhubi.checks.spelling.habits import discount_habits
from zhubi.checks.spelling.placing import place
from zhubi.checks.spelling.ranker import fitted
from zhubi.checks.spelling.scope import is_matter_of_taste, unreadable_spans
from zhubi.findings import Locale
from zhubi.language.ngrams import user_model
from zhubi.language.passages import Span, is_within
from zhubi.language.tokens import Tokens, tokenize
from zhubi.settings import Settings
from zhubi.text.concordance import Concordance


class RankedCheck(Check):
    """A family whose edits the ranker judges."""

    def __init__(self, settings: Settings, locale: Locale) -> None:
        super().__init__(settings, locale)
        self._concordance = Concordance()

    @cached_property
    def corrector(self) -> Corrector:
        path = self.settings.domain_model
        return shipped_corrector(user_model(path) if path else None)

    @cached_property
    def threshold(self) -> float:
        """The log-odds from which an edit is reported."""
        return float(getattr(fitted(), self.settings.sensitivity))

    @cached_property
    def warning_confidence(self) -> float:
        """At any sensitivity, only what `low` would report."""
        return probability(fitted().low)

    def weigh(self, flags: list[Flag], prose: str) -> list[Flag]:
        self._concordance.update(prose)
        least, weighed = probability(self.threshold), discount_habits(flags, self._concordance)
        return [flag for flag in weighed if flag.confidence >= least]


class SpellingCheck(RankedCheck):
    def flag(self, sentences: Sequence[str]) -> list[list[Flag]]:
        tokens = [tokenize(sentence) for sentence in sentences]
        chosen = self._choose(sentences, tokens)
        return [
            list(place(sentence, entry, choices, self.locale)) if choices else []
            for sentence, entry, choices in zip(sentences, tokens, chosen, strict=True)
        ]

    def _choose(self, sentences: Sequence[str], tokens: Sequence[Tokens]) -> list[list[Choice]]:
        texts = [entry.text for entry in tokens]

        @cache
        def unreadable(index: int) -> list[Span]:
            return list(unreadable_spans(sentences[index]))

        def in_scope(index: int, edit: Edit) -> bool:
            offset = tokens[index].offsets[min(edit.start, len(texts[index]) - 1)]
            quoted = is_within(unreadable(index), offset)
            return not quoted and not is_matter_of_taste(texts[index], edit, self.locale)

        return choose(self.corrector, texts, self.locale, self.threshold, in_scope)
