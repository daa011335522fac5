"""Builds confusions.npz and homophones.marisa, and a channel for each fold of the labelled data."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import marisa_trie
import numpy as np

from training import sources
from training.readings import reading_shares, rough_sound, word_readings
from training.spelling import channel
from training.spelling.channel import Array
from training.spelling.labelled import FOLDS, Example
from zhubi.language.confusions import homophone_key, pair_key
from zhubi.language.context import context_model
from zhubi.language.lexicon import Kind, Word, lexicon
from zhubi.language.readings import near_syllables, readings
from zhubi.language.scripts import fold

_HOMOPHONES, _PARTNERS = 8, 6
# A word one slip of accent away ranks as if it were this much rarer, in log10.
_NEAR_COST = 1.5


def _usage(word: Word) -> float:
    """A log10 frequency that counts Taiwan's words too."""
    return float(np.log10(10**word.score + (word.hans + word.hant) / 1e8))


def _words() -> dict[str, Word]:
    known = lexicon()
    records = known.records.tolist()
    return {text: Word(*records[index]) for text, index in known.trie.iteritems() if len(text) > 1}


def _pair_strengths(words: dict[str, Word], written: str) -> dict[str, Array]:
    strongest: dict[str, float] = defaultdict(float)
    for text, word in words.items():
        if word.kind & Kind.EDITED or word.score > -7.2:
            for start in range(len(text) - 1):
                pair = text[start : start + 2]
                strongest[pair] = max(strongest[pair], _usage(word) + 9)
    model = context_model()
    ids = model.encode("".join(strongest))
    keys, first = np.unique(pair_key(ids[::2], ids[1::2]), return_index=True)
    known = ((ids[::2] != model.unknown) & (ids[1::2] != model.unknown))[first]
    strengths = (np.array(list(strongest.values()))[first] * 10).astype(np.uint8)
    partners = np.full((len(written) + 1, 2, _PARTNERS), model.nothing, np.int16)
    rows, filled = {char: row for row, char in enumerate(written)}, Counter[tuple[str, int]]()
    for pair in sorted(strongest, key=lambda pair: (-strongest[pair], pair)):
        for side in (0, 1):
            char, partner = pair[1 - side], pair[side]
            if char in rows and filled[char, side] < _PARTNERS:
                partners[rows[char], side, filled[char, side]] = model.id_of(partner)
                filled[char, side] += 1
    return {"pair_keys": keys[known], "pair_strengths": strengths[known], "partners": partners}


def _traits(words: dict[str, Word], written: str) -> Array:
    everywhere = Counter("".join(words))
    people = [text for text, word in words.items() if word.kind & Kind.PERSON and len(text) == 3]
    foreign = [fold(text) for text, _, tag in sources.jieba_words() if tag == "nrt"]
    foreign += [fold(s) for _, s, _, _ in sources.cedict_entries() if "·" in s]
    parts = ([name[0] for name in people], [name[1:] for name in people], foreign)
    counted = [Counter("".join(part)) for part in parts]
    odds = [[(c[char] + 0.1) / (everywhere[char] + 10) for c in counted] for char in written]
    uses: dict[str, float] = defaultdict(float)
    for text, word in words.items():
        for char in text:
            uses[char] += 10 ** _usage(word)
    # The word lists overcount lone characters, so the corpus has the larger say.
    lone = [lexicon().get(char) or Word(-9, 0, 0, 0) for char in written]
    alone = [10 ** _usage(word._replace(score=word.score - 1)) for word in lone]
    shares = [
        [*row, own / (own + uses[char])]
        for row, own, char in zip(odds, alone, written, strict=True)
    ]
    initials = [ord(next(iter(readings(char)), " ")[0]) for char in written]
    traits = np.column_stack([np.log(shares).round(1), initials])
    return np.vstack([traits, [-9, -9, -9, 0, 0]]).astype(np.float32)


def _homophones(words: dict[str, Word], written: str, target: Path) -> Array:
    """Write the index of words by sound, and return each written character's sound number."""
    sounds = sorted({rough_sound(r) for listed in reading_shares().values() for r in listed})
    number = {sound: index + 1 for index, sound in enumerate(sounds)}
    exact = word_readings()
    by_sound: dict[str, dict[str, float]] = defaultdict(dict)
    for text, word in words.items():
        if len(text) != 2 or (word.kind & Kind.PERSON and text not in exact):
            continue
        first, second = (
            r[:-1] for r in exact.get(text) or [next(iter(readings(c)), "") for c in text]
        )
        spellings = [(near, second, _NEAR_COST) for near in near_syllables(first)]
        spellings += [(first, near, _NEAR_COST) for near in near_syllables(second)]
        for one, other, cost in [*spellings, (first, second, 0)]:
            if (usage := _usage(word) - cost) > -6.6:
                key = homophone_key(
                    number.get(rough_sound(one), -1), number.get(rough_sound(other), -1)
                )
                by_sound[key][text] = usage
    listed = (
        (key, " ".join(sorted(alike, key=lambda text: (-alike[text], text))[:_HOMOPHONES]).encode())
        for key, alike in by_sound.items()
    )
    marisa_trie.BytesTrie(listed).save(str(target))
    usual = (next(iter(readings(char)), "") for char in written)
    return np.array([*(number.get(rough_sound(r), 0) for r in usual), 0], np.int16)


def _outranked(words: dict[str, Word]) -> Array:
    by_sound, exact = defaultdict(list), word_readings()
    for text in words:
        reading = exact.get(text) or [next(iter(readings(char)), "") for char in text]
        if len(text) <= 3:
            by_sound[tuple(map(rough_sound, reading))].append((_usage(words[text]), text))
    # One longer than the lexicon, so that number -1 is a word with no homophone.
    lead = np.full(len(lexicon().records) + 1, -99, np.int8)
    for alike in by_sound.values():
        alike.sort(reverse=True)
        for place, (usage, text) in enumerate(alike if len(alike) > 1 else ()):
            lead[lexicon().trie[text]] = round((alike[place == 0][0] - usage) * 10)
    return lead


def build(labelled: Sequence[Example], work: Path, data: Path) -> None:
    # The rates are those of faulty text, which the bulk of the published text would dilute.
    examples = [e for e in labelled if not e.is_published or e.written != e.meant]
    known = channel.known_confusions()
    folds = [[e for e in examples if e.fold == fold_] for fold_ in range(FOLDS)]
    errors = [channel.error_counts(part) for part in folds]
    every = sum(errors, known)
    pairs, words = channel.Pairs(every), _words()
    shared: dict[str, Any] = _pair_strengths(words, pairs.written) | {
        "written": np.array(pairs.written),
        "outranked": _outranked(words),
        "traits": _traits(words, pairs.written),
        "sounds": _homophones(words, pairs.written, data / "spelling" / "homophones.marisa"),
    }
    # The ranker must meet each labelled error as a new one, so its fold gets a channel without it.
    for left_out in (*range(FOLDS), None):
        counts = pairs.counts(every if left_out is None else every - errors[left_out])
        chances = channel.exposure([e for e in examples if e.fold != left_out])
        table = channel.confusion_table(
            pairs, channel.fit_prior(pairs, counts, chances), counts, chances
        )
        arrays: dict[str, Any] = shared | table
        if left_out is None:
            np.savez_compressed(data / "spelling" / "confusions.npz", **arrays)
            continue
        np.savez(work / f"confusions-{left_out}.npz", **arrays)
        for width in (10, 21, 40, channel.WIDTH):
            share, size = channel.coverage(table, pairs.written, errors[left_out], width)
            print(
                f"fold {left_out}: {share:.1%} of unseen errors at {size:.1f} candidates",
                flush=True,
            )
