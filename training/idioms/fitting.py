"""Fits the judge on held-out text: as it is, with its idioms miswritten, and with plain typos."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from training.idioms.slips import Slips, held_half
from zhubi.checks.idiom.evidence import Evidence
from zhubi.checks.idiom.judge import Array, Judge
from zhubi.checks.idiom.phrases import shipped_phrases
from zhubi.checks.idiom.suspects import find_suspects
from zhubi.findings import Locale
from zhubi.language.scripts import HAN, count_han, fold
from zhubi.language.tokens import token_text

# Evidence, whether it shows a miswritten phrase, and its weight.
Example = tuple[Evidence, bool, float]

# The confidence is calibrated for drafts with this many errors a character.
_IDIOM_ERRORS = 2e-4
# Errors count this many times in the fit, lest the decay erase the rare kinds.
_ENRICHMENT = 8
_TYPOS = 4e-3
_TYPO_EVERY = 15
_ERRORS_MADE = 14_000
# The corpus has real errors, so a glaring example of "no error" is not trusted.
_UNNOTICED = 0.15
_HIDDEN = 16
_DECAY = 3.0
_STEPS = 700


def _examples(
    sentences: list[str], rights: list[str], locale: Locale, weight: float
) -> Iterator[Example]:
    for number, suspects in find_suspects(sentences, [shipped_phrases()], locale):
        text, right = token_text(sentences[number]), token_text(rights[number])
        for suspect in suspects:
            start, end, _, phrase, *_ = suspect.candidate
            repairs = right.startswith(text[:start] + phrase) or right[start:].startswith(phrase)
            repairs = repairs and len(right) - len(text) == len(phrase) - (end - start)
            # A known misspelling in the corpus is most likely a real one.
            if repairs or not suspect.is_known or suspect.evidence.gain < -2:
                yield suspect.evidence, repairs and text != right, weight


def _with_typos(text: str, slips: Slips) -> str:
    chars, idioms = list(text), slips.idioms_in(text)
    for place in range(slips.random.randrange(_TYPO_EVERY), len(chars), _TYPO_EVERY):
        if HAN.match(chars[place]) and not any(start <= place < end for start, end in idioms):
            chars[place] = slips.other_character(chars[place], "sound")
    return "".join(chars)


def gather_examples(work: Path) -> list[Example]:
    held = list(held_half(work, 0))
    sentences = [sentence for part in held for sentence in part.sentences]
    slips, size = Slips(sentences, seed=1), sum(map(count_han, sentences))
    wrongs, rights = slips.planted(sentences, _ERRORS_MADE, reach=12)
    weight = _ENRICHMENT * size * _IDIOM_ERRORS / len(wrongs)
    # Rival repairs are weighed against each other later: the judge sets one against no error.
    examples = [example for example in _examples(wrongs, rights, "zh-CN", weight) if example[1]]
    for part in held:
        examples += _examples(part.sentences, part.sentences, part.locale, 1.0)
        rights = [fold(sentence) for sentence in part.sentences[::2]]
        wrongs = [_with_typos(text, slips) for text in rights]
        examples += _examples(wrongs, rights, part.locale, 2 * _TYPOS * _TYPO_EVERY)
    return examples


def fit(examples: list[Example]) -> Judge:
    """Weighted logistic loss, by full-batch Adam."""
    evidence = [example[0] for example in examples]
    labels, weights = np.array([example[1:] for example in examples], np.float64).T
    values, rng, size = (
        np.array(evidence, np.float64),
        np.random.default_rng(1),
        len(Evidence._fields) + 1,
    )
    start = (np.zeros(size), rng.normal(0, 0.1, (size, _HIDDEN)), rng.normal(0, 0.1, _HIDDEN))
    judge = Judge(values.mean(axis=0), np.maximum(values.std(axis=0), 0.4), *start)
    inputs = judge.inputs(evidence)
    moments: list[list[Array]] = [[np.zeros_like(p), np.zeros_like(p)] for p in start]
    for step in range(_STEPS):
        hidden = np.tanh(inputs @ judge.hidden)
        logits = inputs @ judge.linear + hidden @ judge.output
        chance = (1 + np.tanh(logits / 2)) / 2
        trust = np.where(labels, 1, (1 - chance) / (1 - chance + _UNNOTICED * chance))
        error = weights * trust * (chance - labels)
        gradients = (
            inputs.T @ error + _DECAY / 4 * judge.linear,
            inputs.T @ (error[:, None] * judge.output * (1 - hidden**2)) + _DECAY * judge.hidden,
            hidden.T @ error + _DECAY * judge.output,
        )
        for parameter, gradient, (mean, square) in zip(start, gradients, moments, strict=True):
            mean += 0.1 * (gradient - mean)
            square += 0.05 * (gradient**2 - square)
            parameter -= 0.03 * (1 - step / _STEPS) * mean / (np.sqrt(square) + 1e-8)
    judge.linear[-1] -= np.log(_ENRICHMENT)
    return judge


def save(judge: Judge, data: Path) -> None:
    np.savez(data / "idioms" / "judge.npz", fields=Evidence._fields, **judge._asdict())


def fit_judge(work: Path, data: Path) -> None:
    save(fit(gather_examples(work)), data)
