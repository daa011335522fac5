"""Spells text as the mainland does, where folding is not enough: 著 or 着, 乾 or 干."""

import re

from zhubi.language.characters import Kind, characters_of
from zhubi.language.choices import Support, listed_forms
from zhubi.language.lexicon import Kind as WordKind
from zhubi.language.lexicon import lexicon
from zhubi.language.names import SURNAMES
from zhubi.language.scripts import HAN, HAN_RANGES, fold
from zhubi.language.stand_ins import Senses
from zhubi.language.words import Words, spellings

# How far, in log10, a given name must suit the sentence better than "dry".
_NAME_LEAD = 1.5
# Taiwan's own characters, which folding keeps apart and the mainland does not write.
_MAINLAND = dict(zip("妳牠揹伕拚砲暱賸箝瑯濬櫂", "你它背夫拼炮昵剩钳琅浚棹", strict=True))
# Folded characters that Simplified text spells in more than one way.
BLURRED = frozenset("着干了藉覆彷征么伙")
# 著 as a word of its own means "to write"; anywhere else it is the particle 着.
_AUTHORSHIP = re.compile(
    rf"(?<=[所编合译撰专原巨名论遗拙新旧])着(?![手想急火重])|(?<![{HAN_RANGES}])着(?=有|[^{HAN_RANGES}]|$)"
    r"|着(?=有?《)(?<![看读拿捧写唱听翻抱带哼念放着]着)|(?<=[等人])着(?=[）)])"
)
# These outrank the dictionaries, which have 合着 and 编著 as words.
_SURELY_AUTHORSHIP = re.compile(
    "(?<=合)着(?=[者人《]|[了有过的][^，。]{0,6}[书文《作]|[，。）])"
    "|着(?=有(?:《|[^，。]{0,6}(?:[书集]|小说|作品|论文|专着)))(?<![看读拿捧写放摆藏带接跟有]着)"
)
_BOOK_BY = re.compile(
    "[书文集作篇说传》][^，。]{0,3}[是为由系][^，。]{1,6}着(?:的(?:[，。？吗]|$)|[，。]|$)"
)
_PARTICLE = re.compile(
    "(?<=[拿看读捧抱背带翻写念听跟提放摆夹])着(?=[书述文录称者])|"
    "(?<=[正在地边]编)着|(?<=编)着(?=.{0,3}[鞋辫篮筐席绳环衣帽网谎]|瞎话)"
)
_IMAGINING = re.compile("(?<=想)像(?![我你他她它这那个一]|以前|从前)")


def simplified(text: str, places: list[int], foreign: bool) -> list[str]:
    words, traditional = Words(fold(text)), characters_of(Kind.TRADITIONAL)
    spelt = list(text)
    for place in places:
        char = text[place]
        if foreign or char in traditional:
            blurred = words.folded[place] in BLURRED and char != "幹"
            spelt[place] = mainland_form(words, place) if blurred else fold(char)
        if char == "乾" and _is_name(words, place):
            spelt[place] = char
        elif (
            foreign and text.startswith(("藉著", "藉由"), place) and words.around(place)[0] == place
        ):
            spelt[place] = "借"
        elif foreign:
            is_imagining = char == "像" and _IMAGINING.match(text, place)
            spelt[place] = "象" if is_imagining else _MAINLAND.get(char, spelt[place])
    return spelt


def _is_name(words: Words, place: int) -> bool:
    """Whether a 乾 that is in no dictionary word is Qian, and not "dry"."""
    if listed_forms(words, place)[1] == Support.EDITED_WORD:
        return False
    if place and words.folded[place - 1] in SURNAMES and words.around(place - 1)[0] == place - 1:
        return not words.folded.startswith(tuple("了透涸枯燥得"), place + 1)
    dry, name = Senses(words.folded).scores(place, "乾名")
    return name - dry > _NAME_LEAD


def mainland_form(words: Words, place: int) -> str:
    """The Simplified character for a place in folded text."""
    char = words.folded[place]
    if char == "着":
        book = _BOOK_BY.search(words.folded, max(place - 12, 0), place + 3)
        if _SURELY_AUTHORSHIP.match(words.folded, place) or (book and _is_alone(words, place)):
            return "著"
        if _PARTICLE.match(words.folded, place):
            return char
    if entry := words.entry_at(place, spellings("simplified")):
        start, _, listed = entry
        forms = [word[place - start] for word in listed]
        return char if char in forms else forms[0]
    if _AUTHORSHIP.match(words.folded, place):
        return "著"
    if char == "着" and place and not HAN.match(words.folded, place + 1):
        author = lexicon().get(words.folded[words.around(place - 1)[0] : place])
        if author and author.kind & WordKind.PERSON and not author.kind & WordKind.VERB:
            return "著"
    return char


def _is_alone(words: Words, place: int) -> bool:
    """Whether no verb comes before a 着, for it to be the particle of."""
    start, _ = words.around(place - 1)
    before = lexicon().get(words.folded[start:place])
    return before is None or not before.kind & (WordKind.VERB | WordKind.MODIFIER)
