"""Turns chosen edits into flags over whole words, with fixes in the document's script."""

from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from zhubi.checks.base import Flag
from zhubi.checks.spelling.choosing import Choice, corrected, probability
from zhubi.checks.spelling.edits import Edit, Slip, applied
from zhubi.checks.spelling.ranker import fitted
from zhubi.checks.spelling.rules import explain
from zhubi.findings import MAX_FIXES, Fix, Locale
from zhubi.language.forms import write_in
from zhubi.language.lexicon import lexicon
from zhubi.language.tokens import Tokens, is_han_token

_LEAST_SHOWN = 0.005


def _word_span(text: str, edit: Edit) -> tuple[int, int]:
    """The tokens of the words that the edit makes, as far as they are unbroken Han text."""
    growth = len(edit.new) - (edit.end - edit.start)
    low, high = edit.start, edit.end + growth
    if edit.slip == Slip.DOUBLED:
        low += growth
    first = last = offset = 0
    for word in lexicon().plain_words(applied(text, [edit])):
        offset += len(word)
        if offset <= low:
            first = offset
        if offset >= high:
            last = offset - growth
            break
    if first == last or (not edit.new and (first, last) == edit[:2]):
        # Neither a range nor a fix may be empty, so a neighbour comes along.
        if first and is_han_token(text[first - 1]):
            first -= 1
        elif last < len(text) and is_han_token(text[last]):
            last += 1
    return first, last


def respell(sentence: str, start: int, old: str, new: str, locale: Locale) -> str:
    """The folded `new` in the locale's script, keeping the writer's forms of the rest."""
    end = start + len(old)
    written = list(
        write_in(locale, new, sentence[max(start - 8, 0) : start], sentence[end : end + 8])
    )
    for here, there, size in SequenceMatcher(None, old, new, False).get_matching_blocks():
        written[there : there + size] = sentence[start + here : start + here + size]
    return "".join(written)


def _clusters(tokens: Tokens, choices: Sequence[Choice]) -> Iterator[tuple[int, int, list[Choice]]]:
    """Choices that fall in one word make one finding."""
    text = corrected(tokens.text, choices)
    spans = sorted((*_word_span(text, choice.edit), choice) for choice in choices)
    while spans:
        first, last, choice = spans.pop(0)
        members = [choice]
        while spans and spans[0][0] < last:
            last = max(last, spans[0][1])
            members.append(spans.pop(0)[2])
        yield first, last, sorted(members)


def place(
    sentence: str, tokens: Tokens, choices: Sequence[Choice], locale: Locale
) -> Iterator[Flag]:
    for first, last, members in _clusters(tokens, choices):
        if first == last:
            continue
        start, end = tokens.offsets[first], tokens.offsets[last - 1] + 1
        weakest = min(members, key=lambda choice: choice.log_odds)
        options = [([choice.edit for choice in members], weakest.log_odds)]
        if len(members) == 1:
            options += [
                ([edit], min(log_odds, weakest.log_odds))
                for edit, log_odds in weakest.rivals
                if first <= edit.start and edit.end <= last
            ]
        chances: dict[str, float] = {}
        for edits, log_odds in options:
            if new := applied(tokens.text, edits, first, last):
                fixed = respell(sentence, start, tokens.text[first:last], new, locale)
                chances.setdefault(fixed, probability(log_odds))
        chances.pop(sentence[start:end], None)
        if chances:
            # Rival fixes exclude each other, so they share what the first leaves over.
            best, *others = chances.values()
            share = min(1, (1 - best) / (sum(others) or 1))
            fixes = [
                Fix(text, chance * (share if n else 1))
                for n, (text, chance) in enumerate(chances.items())
            ]
            fixes[1:] = [fix for fix in fixes[1:] if fix.confidence >= _LEAST_SHOWN]
            rule, message = explain(sentence[start:end], fixes[0].text)
            yield Flag(
                start,
                end,
                rule,
                message,
                tuple(fixes[:MAX_FIXES]),
                best,
                weakest.log_odds >= fitted().safe,
            )
