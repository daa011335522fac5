"""Learns the confusion set and the rate of each confusion.

A Poisson model over sound, shape, input codes, frequency and embeddings gives each pair a prior
rate. The pair's own count in the labelled errors then moves it.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

import lightgbm
import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import OSA
from rapidfuzz.process import cdist

from training import shapes
from training.readings import reading_shares
from training.sources import opencc_table
from training.spelling.labelled import Example, substitutions
from zhubi.checks.spelling.edits import edit_between
from zhubi.checks.spelling.scope import is_matter_of_taste
from zhubi.language.context import context_model
from zhubi.language.readings import Sound, reading_relation, split_syllable
from zhubi.language.resources import read_table
from zhubi.language.scripts import fold
from zhubi.language.tokens import is_han_token
from zhubi.language.words import Words

Array = NDArray[Any]
WIDTH = 72
# How many errors a pair must have been seen in to weigh as much as its prior.
_PRIOR_STRENGTH = 0.7
# A pair joins the set when it is expected this often in a million characters of faulty text.
_LEAST_PER_MILLION = 0.004


def written_characters() -> str:
    everyday = fold("".join(shapes.everyday_characters())) + context_model().characters
    return "".join(
        sorted(char for char in set(everyday) if is_han_token(char) and char <= "\uffff")
    )


def _sound_measures(written: str, intended: str) -> dict[str, Array]:
    """How much of two characters' use falls on readings in each relation."""
    shares = reading_shares()
    listed = sorted({reading for readings in shares.values() for reading in readings})
    column = {reading: index for index, reading in enumerate(listed)}
    sides = [np.zeros((len(chars), len(listed)), np.float32) for chars in (written, intended)]
    for side, chars in zip(sides, (written, intended), strict=True):
        for row, char in enumerate(chars):
            for reading, share in shares.get(char, {}).items():
                side[row, column[reading]] = share**0.5
    relation = np.array([[reading_relation(a, b) for b in listed] for a in listed])
    toneless = [reading[:-1] for reading in listed]
    initials, finals = (np.array(part) for part in zip(*map(split_syllable, toneless), strict=True))
    relations = {
        "same": relation == Sound.SAME,
        "other_tone": relation == Sound.OTHER_TONE,
        "near_same_tone": relation == Sound.NEAR_SAME_TONE,
        "near": relation == Sound.NEAR,
        "one_key": cdist(toneless, toneless, scorer=OSA.distance) == 1,
        "initial": initials[:, None] == initials,
        "final": finals[:, None] == finals,
    }
    return {
        name: (sides[0] @ (related.astype(np.float32) @ sides[1].T)).astype(np.float16)
        for name, related in relations.items()
    }


def _listed_pairs() -> Counter[tuple[str, str]]:
    """In how many words the table of misspellings has one character for another."""
    return Counter(
        pair
        for right, wrongs in read_table("spelling/misspellings.tsv", 2)
        for wrong in wrongs.split()
        for pair in zip(wrong, right, strict=True)
        if pair[0] != pair[1]
    )


class Pairs:
    """Every pair that sounds or looks somewhat alike, or has been seen, with its features."""

    def __init__(self, seen: Iterable[tuple[str, str]]) -> None:
        listed = _listed_pairs()
        model = context_model()
        self.written, intended = written_characters(), model.characters
        to_traditional = {ord(c): forms[0] for c, forms in opencc_table("STCharacters").items()}
        measures = _sound_measures(self.written, intended)
        for script, table in (("hans", {}), ("hant", to_traditional)):
            found = shapes.measures(*(list(s.translate(table)) for s in (self.written, intended)))
            measures |= {f"{script}_{name}": m.astype(np.float16) for name, m in found.items()}
        ids = model.encode(self.written)
        shape = np.maximum(measures["hans_overall"], measures["hant_overall"])
        sound = np.zeros(shape.shape, np.uint8)
        for level, name in enumerate(("near", "near_same_tone", "other_tone", "same"), 1):
            sound[measures[name] > 0.02] = level
        common = (model.frequency[ids] > -11)[:, None] & (model.frequency > -10)
        close = (measures["one_key"] > 0.5) | (measures["hans_wubi"] >= 0.75)
        plausible = (sound > 0) | (shape > 0.52) | (common & close)
        for wrong, right in (*seen, *listed):
            if wrong in self.written and right in intended:
                plausible[self.written.index(wrong), intended.index(right)] = True
        plausible &= np.array([is_han_token(char) for char in intended])
        plausible[np.arange(len(ids)), ids] = False
        self.rows, self.columns = chosen = np.nonzero(plausible)
        self.sound, self.shape = sound[chosen], shape[chosen]
        unit = model.output / np.linalg.norm(model.output, axis=1, keepdims=True)
        frequency = np.where(ids == model.unknown, -18, model.frequency[ids])
        columns = [measure[chosen] for measure in measures.values()]
        # Coarse, so that the trees cannot tell one common character from another by frequency.
        columns += [frequency[self.rows].round(), model.frequency[self.columns].round()]
        columns.append(self.counts(listed))
        self.features = np.column_stack([*columns, (unit[ids] @ unit.T)[chosen].round(1)])

    def counts(self, errors: Counter[tuple[str, str]]) -> Array:
        characters = context_model().characters
        dense = np.zeros((len(self.written), len(characters)), np.float32)
        for (wrong, right), count in errors.items():
            if wrong in self.written and right in characters:
                dense[self.written.index(wrong), characters.index(right)] = count
        return dense[self.rows, self.columns]


def _word_at(text: str, place: int) -> str:
    return text[slice(*Words(text).around(place))]


def error_counts(examples: Sequence[Example]) -> Counter[tuple[str, str]]:
    """Written and meant characters, without the words that editors change both ways."""
    changes = [
        (
            e.written[here],
            e.meant[there],
            _word_at(e.written, here),
            _word_at(e.meant, there),
            e.source,
        )
        for e in examples
        for here, there in substitutions(e)
        if not is_matter_of_taste(
            e.written, edit_between(here, e.written[here], e.meant[there]), e.locale
        )
    ]
    by_editors = {
        (old, new)
        for *_, old, new, source in changes
        if source.startswith("commits") and len(old) > 1
    }
    return Counter(
        (wrong, right) for wrong, right, old, new, _ in changes if (new, old) not in by_editors
    )


def known_confusions() -> Counter[tuple[str, str]]:
    """Pairs from the errata and the confusable sets, which stand in for native writers' errors."""
    pairs: Counter[tuple[str, str]] = Counter()
    for wrong, right, _ in read_table("spelling/errata.tsv", 3):
        if len(wrong) == len(right):
            pairs.update((a, b) for a, b in zip(fold(wrong), fold(right), strict=True) if a != b)
    for (group,) in read_table("spelling/confusables.tsv", 1):
        pairs.update((a, b) for a in group for b in group if a != b)
    return pairs


def exposure(examples: Sequence[Example]) -> Array:
    """How many chances each intended character had to be miswritten."""
    model = context_model()
    ids = model.encode("".join(example.meant for example in examples))
    return np.asarray(
        np.bincount(ids, minlength=len(model.characters))
        + np.exp(model.frequency) * len(ids) * 0.1
        + 8
    )


def fit_prior(pairs: Pairs, counts: Array, chances: Array) -> Array:
    """Each pair's rate by its features alone."""
    rng = np.random.default_rng(0)
    expected = chances[pairs.columns]
    # Most pairs are never seen and had few chances; a sample stands in for those.
    share = np.where(counts > 0, 1, (expected / 1500).clip(0.04, 1))
    kept = rng.random(len(counts)) < share
    offset = np.log(expected) - 9
    data = lightgbm.Dataset(
        pairs.features[kept], counts[kept] ** 0.8, weight=1 / share[kept], init_score=offset[kept]
    )
    parameters = {
        "objective": "poisson",
        "num_leaves": 12,
        "min_data_in_leaf": 300,
        "learning_rate": 0.25,
    }
    parameters |= {"lambda_l2": 20, "max_bin": 63, "verbosity": -1, "num_threads": 1}
    booster = lightgbm.train(parameters, data, 80)
    return np.asarray(
        np.exp(np.asarray(booster.predict(pairs.features, raw_score=True, num_threads=1)) - 9)
    )


def confusion_table(pairs: Pairs, prior: Array, counts: Array, chances: Array) -> dict[str, Array]:
    rate = (counts + _PRIOR_STRENGTH) / (chances[pairs.columns] + _PRIOR_STRENGTH / prior)
    # The root keeps rare characters in the set: context, not frequency, should rule them out.
    worth = rate * np.exp((context_model().frequency[pairs.columns] - 8) / 2) * 1e6
    order = np.lexsort((-worth, pairs.rows))
    rank = np.arange(len(order)) - np.searchsorted(pairs.rows[order], pairs.rows[order])
    fits = (rank < WIDTH) & ((worth[order] > _LEAST_PER_MILLION) | (rank < 12))
    kept, cells = order[fits], (pairs.rows[order][fits], rank[fits])
    size = (len(pairs.written) + 1, WIDTH)
    table: dict[str, Array] = {
        "intended": np.zeros(size, np.int16),
        "channel": np.full(size, -np.inf, np.float16),
        "evidence": np.zeros((*size, 3), np.uint8),
    }
    table["intended"][cells] = pairs.columns[kept]
    table["channel"][cells] = (np.log(rate[kept]) * 8).round() / 8
    evidence = [counts[kept].clip(max=255), pairs.sound[kept], (pairs.shape[kept] * 20).round() * 5]
    table["evidence"][cells] = np.column_stack(evidence)
    return table


def coverage(
    table: dict[str, Array], written: str, errors: Counter[tuple[str, str]], width: int
) -> tuple[float, float]:
    """The share of errors whose fix is in the first `width` candidates, and the mean set size."""
    model = context_model()
    listed = np.isfinite(table["channel"][:, :width])
    found = 0
    for (wrong, right), count in errors.items():
        row = written.find(wrong)
        found += count * (model.encode(right)[0] in table["intended"][row, :width][listed[row]])
    in_use = np.flatnonzero(model.encode(written) != model.unknown)
    return found / errors.total(), float(listed[in_use].sum(axis=1).mean())
