"""Runs the checks over a document and settles overlaps."""

import sys
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from zhubi.cache import SPARE_SENTENCES, SentenceCache, SentenceFlags
from zhubi.checks.base import Check, Flag
from zhubi.checks.families import FAMILIES, all_rules
from zhubi.findings import MAX_FIXES, Finding, Fix, Locale, Severity
from zhubi.language.locales import detect_locale, locale_of_tag
from zhubi.language.scripts import HAN
from zhubi.language.search import PhraseSearch
from zhubi.mentions import Mentions, Standing
from zhubi.settings import Settings
from zhubi.syntaxes import Syntax, extract_prose
from zhubi.text.prose import Prose
from zhubi.text.suppression import drop_suppressed

_BATCH = 128


@dataclass(frozen=True)
class Document:
    """A text made ready for checking."""

    prose: Prose
    locale: Locale

    @cached_property
    def sentences(self) -> list[tuple[int, str]]:
        """Each with its start in the prose."""
        return self.prose.sentences()


class Proofreader:
    """Checks texts under one set of settings. Keep it between calls, on one thread at a time."""

    def __init__(self, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        self._chosen = {
            name: rule.chosen_severity(self.settings) for name, rule in all_rules().items()
        }
        self._accepted = PhraseSearch(self.settings.words)
        self._checks: dict[Locale, list[Check]] = {}
        self._caches: dict[Locale, SentenceCache] = defaultdict(SentenceCache)

    def check(self, text: str, syntax: Syntax = "markdown") -> list[Finding]:
        """The findings in `text`, in order and without overlaps."""
        document = self.read(text, syntax)
        for _ in self.advance(document):
            pass
        return self.findings(document)

    def suggest(self, text: str, *, idiom: bool = False) -> list[Fix]:
        """Ranked corrections for a word or an idiom given alone."""
        from zhubi.checks.suggestions import suggest

        locale = self.settings.locale
        return suggest(
            text, self.settings, detect_locale(text) if locale == "auto" else locale, idiom
        )

    def read(self, text: str, syntax: Syntax = "markdown") -> Document:
        """Find the prose and its locale: front matter, then settings, then text."""
        return self._document(extract_prose(text, syntax))

    def _document(self, prose: Prose) -> Document:
        locale = locale_of_tag(prose.language_tag) or self.settings.locale
        return Document(prose, detect_locale(prose.text) if locale == "auto" else locale)

    def unchecked(self, document: Document, spare: int = SPARE_SENTENCES) -> list[str]:
        """The document's distinct sentences that are not in the cache, in order."""
        return self._caches[document.locale].missing([document.prose], spare)

    def unchecked_together(self, documents: Sequence[Document]) -> dict[Locale, list[str]]:
        """The same for many documents, none of which is forgotten to make room for another."""
        texts: dict[Locale, list[Prose]] = defaultdict(list)
        for document in documents:
            texts[document.locale].append(document.prose)
        return {locale: self._caches[locale].missing(texts[locale]) for locale in texts}

    def advance(self, document: Document, batch: int = _BATCH) -> Iterator[float]:
        """Check the unchecked sentences, yielding the share done after each batch."""
        return self._advance(self.unchecked(document), document.locale, batch)

    def _advance(self, pending: list[str], locale: Locale, batch: int) -> Iterator[float]:
        for first in range(0, len(pending), batch):
            sentences = pending[first : first + batch]
            self.remember(locale, sentences, self.flag(sentences, locale))
            yield (first + len(sentences)) / len(pending)

    def check_together(self, documents: Sequence[Document]) -> list[list[Finding]]:
        """Each document's findings. Short ones are checked faster in shared batches."""
        for locale, sentences in self.unchecked_together(documents).items():
            for _ in self._advance(sentences, locale, _BATCH):
                pass
        return [self.findings(document) for document in documents]

    def flag(self, sentences: Sequence[str], locale: Locale) -> list[SentenceFlags]:
        """The costly step, apart from the cache, so that other processes can share it."""
        found: dict[str, SentenceFlags] = {text: () for text in sentences if HAN.search(text)}
        chinese = list(found)
        for rank, check in enumerate(self._checks_for(locale) if chinese else ()):
            for text, flags in zip(chinese, check.flag(chinese), strict=True):
                if flags:
                    found[text] += tuple((rank, f) for f in flags if not self._is_accepted(f, text))
        return [found.get(text, ()) for text in sentences]

    def remember(
        self, locale: Locale, sentences: Sequence[str], flags: Sequence[SentenceFlags]
    ) -> None:
        self._caches[locale].remember(sentences, flags)

    def findings(self, document: Document, *, survey: bool = True) -> list[Finding]:
        """The findings in those of the document's sentences that have been checked.

        Parts that are tagged with another locale are checked here and now. So is punctuation,
        unless `survey` is off.
        """
        findings = self._own_findings(document, survey)
        for part in map(self._document, document.prose.others):
            # Nothing may be forgotten: other documents in that locale await their findings.
            for _ in self._advance(self.unchecked(part, sys.maxsize), part.locale, _BATCH):
                pass
            findings = sorted(findings + self._own_findings(part, survey), key=lambda f: f.start)
        return findings

    def _own_findings(self, document: Document, survey: bool) -> list[Finding]:
        findings, mentions = [], Mentions(document.prose)
        taken = bytearray(len(document.prose.text))
        by_rank = self._caches[document.locale].flags_by_rank(document.prose)
        for rank, flags in sorted(by_rank.items()):
            check = self._checks_for(document.locale)[rank]
            weighed = _used(check.weigh(flags, document.prose.text), mentions)
            # A hint never hides an error, whichever family it is from.
            findings += [(rank, flag, self._severity(flag, check)) for flag in weighed]
        findings.sort(key=lambda entry: (entry[2] == "hint", entry[0], -entry[1].confidence))
        placed = []
        for _, flag, severity in findings:
            if severity == "off" or any(taken[flag.start : flag.end]):
                continue
            start, end = flag.changed_range(document.prose.text)
            if start == end and any(taken[max(start - 1, 0) : start + 1]):
                continue  # the finding beside it may fill the same gap
            if finding := self._place(flag, severity, document):
                taken[flag.start : flag.end] = b"\1" * (flag.end - flag.start)
                placed.append(finding)
        kept = drop_suppressed(placed, document.prose)
        if survey:
            kept += drop_suppressed(self._surveyed(document, kept, mentions), document.prose)
        kept.sort(key=lambda finding: finding.start)
        return list(map(document.prose.finding_in_file, kept))

    def _surveyed(
        self, document: Document, others: list[Finding], mentions: Mentions
    ) -> Iterator[Finding]:
        """The findings of `Check.survey`, wherever there is no other."""
        source = document.prose.source
        taken = bytearray(len(source))
        for other in others:
            taken[other.start : other.end] = b"\1" * (other.end - other.start)
        for check in self._checks_for(document.locale):
            for flag in check.survey(document.prose):
                if (severity := self._severity(flag, check)) != "off":
                    finding = self._finding(flag, severity, document)
                    for start, end, _ in mentions.shown_marks(finding):
                        taken[start:end] = b"\1" * (end - start)
                    if free := finding.limited(lambda *span: taken.find(1, *span) < 0, source):
                        yield free

    def _checks_for(self, locale: Locale) -> list[Check]:
        if locale not in self._checks:
            self._checks[locale] = [
                family(self.settings, locale)
                for family, rules in FAMILIES
                if any(self._chosen[rule.name] != "off" for rule in rules)
            ]
        return self._checks[locale]

    def _is_accepted(self, flag: Flag, sentence: str) -> bool:
        """Whether an accepted word covers the flag, or a character that its fix would change."""
        if not self.settings.words or flag.rule.startswith("user/"):
            return False
        start, end = flag.changed_range(sentence)
        return any(
            (first <= flag.start and flag.end <= last) or (first < end and start < last)
            for first, last in self._accepted.spans(sentence)
        )

    def _severity(self, flag: Flag, check: Check) -> Severity | Literal["off"]:
        usual = all_rules()[flag.rule].severity
        doubtful = usual == "warning" and flag.confidence < check.warning_confidence
        return self._chosen[flag.rule] or ("info" if doubtful else usual)

    def _place(self, flag: Flag, severity: Severity, document: Document) -> Finding | None:
        prose = document.prose
        places = prose.places(flag.start, flag.end)
        if places is None:
            return None
        fixes = [Fix(prose.rewrite(places, f.text), f.confidence) for f in flag.fixes]
        start, end = places[0], places[-1] + 1
        # A fix comes back unchanged when it cannot be written without breaking the markup.
        usable = tuple(fix for fix in fixes if fix.text != prose.source[start:end])
        safe = flag.safe and bool(usable) and usable[0] is fixes[0]
        written = flag._replace(start=start, end=end, fixes=usable, safe=safe)
        return self._finding(written, severity, document, prose.text[flag.start : flag.end])

    def _finding(
        self, flag: Flag, severity: Severity, document: Document, word: str = ""
    ) -> Finding:
        """`flag` is in the source."""
        text, language = document.prose.source[flag.start : flag.end], self.settings.language
        advisory = all_rules()[flag.rule].advisory and not self._chosen[flag.rule]
        return Finding(
            start=flag.start,
            end=flag.end,
            text=text,
            rule=flag.rule,
            severity=severity,
            message=flag.message.render(document.locale if language == "auto" else language),
            fixes=tuple(Fix(f.text, round(f.confidence, 3)) for f in flag.fixes[:MAX_FIXES]),
            confidence=round(flag.confidence, 3),
            safe=flag.safe and not advisory,
            word=word or text,
            also=flag.also,
            advisory=advisory,
        )


def _used(flags: list[Flag], mentions: Mentions) -> Iterator[Flag]:
    """Without those on a word that the text only mentions. A doubtful one is not fixed unasked."""
    for flag in flags:
        standing = mentions.standing(flag.start, flag.end, tuple([f.text for f in flag.fixes]))
        if standing is not Standing.MENTIONED:
            yield flag._replace(safe=False) if standing is Standing.DOUBTFUL else flag
