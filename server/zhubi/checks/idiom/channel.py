"""How likely one character is to be written for another: the models' emission probabilities."""

from enum import Enum
from functools import lru_cache

from zhubi.checks.idiom.tables import confused_pairs, misreadings
from zhubi.language.readings import Sound, reading_relation, readings
from zhubi.language.shapes import shape_similarity
from zhubi.language.tokens import is_han_token


class Slip(Enum):
    SOUND = "sound"
    NEAR_SOUND = "near-sound"
    MISREAD = "misread"
    SHAPE = "shape"
    WRONG = "wrong"
    MISSING = "missing"
    REPEATED = "repeated"
    EXTRA = "extra"
    ORDER = "order"


# Each is the chance of one particular character: its kind's share, over that kind's members.
_BY_SOUND = {
    Sound.SAME: (Slip.SOUND, 4e-3),
    Sound.OTHER_TONE: (Slip.SOUND, 1.2e-3),
    Sound.NEAR_SAME_TONE: (Slip.NEAR_SOUND, 5e-4),
    Sound.NEAR: (Slip.NEAR_SOUND, 2e-4),
}
_MISREAD = 1.5e-3
_SHAPE = 3e-3
_SAME_INITIAL_OR_RHYME = 4e-6
_UNRELATED = 1e-6
_KNOWN_PAIR = 3e-3
# Readings after a character's first are less often meant, and those after its second are rare.
_READING_WEIGHTS = (1.0, 0.4, 0.05)
# Folding merges these with characters that are read differently.
_UNFOLDED = {"着": "著", "干": "乾"}


def _by_sound(intended: str, written: str) -> tuple[Slip, float]:
    best = (Slip.WRONG, _UNRELATED)
    for meant, meant_weight in zip(readings(intended), _READING_WEIGHTS, strict=False):
        for typed, typed_weight in zip(readings(written), _READING_WEIGHTS, strict=False):
            if relation := reading_relation(meant, typed):
                slip, chance = _BY_SOUND[relation]
            elif typed[:-1] in misreadings().get(intended, ()):
                slip, chance = Slip.MISREAD, _MISREAD
            elif meant[0] == typed[0] or meant[-3:-1] == typed[-3:-1]:
                slip, chance = Slip.WRONG, _SAME_INITIAL_OR_RHYME
            else:
                continue
            if chance * meant_weight * typed_weight > best[1]:
                best = (slip, chance * meant_weight * typed_weight)
    return best


@lru_cache(maxsize=20_000)
def substitution(intended: str, written: str, known_pairs: bool = True) -> tuple[Slip, float]:
    """The likeliest cause of writing one folded character for another, and its chance."""
    if not (is_han_token(intended) and is_han_token(written)):
        return Slip.WRONG, 0.0
    forms = (intended, *_UNFOLDED.get(intended, ""))
    slip, chance = max((_by_sound(form, written) for form in forms), key=lambda cause: cause[1])
    by_shape = _SHAPE * shape_similarity(intended, written) ** 4
    if by_shape > chance:
        slip = Slip.SHAPE
    known = known_pairs and intended + written in confused_pairs()
    return slip, chance + by_shape + known * _KNOWN_PAIR
