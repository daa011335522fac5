"""The spelling rules, and the message that says why a spelling was flagged."""

from zhubi.checks.base import Rule
from zhubi.findings import Message
from zhubi.language.confusions import confusions
from zhubi.language.context import context_model
from zhubi.language.readings import Sound, sound_relation
from zhubi.language.scripts import fold
from zhubi.language.shapes import shape_similarity
from zhubi.text.edits import shared_ends

RULES = (
    Rule(
        "spelling/sound",
        Message(
            "A character or word that sounds like the right one",
            "同音或音近的错别字",
            "同音或音近的錯別字",
        ),
        "他的建议很有参考价直。",
        "他的建议很有参考价值。",
    ),
    Rule(
        "spelling/shape",
        Message("A character that looks like the right one", "形近的错别字", "形近的錯別字"),
        "这个周未我们去爬山。",
        "这个周末我们去爬山。",
    ),
    Rule(
        "spelling/particle",
        Message("的, 地 or 得 in the place of another", "“的、地、得”误用", "「的、地、得」誤用"),
        "孩子们认真的听老师讲课。",
        "孩子们认真地听老师讲课。",
    ),
    Rule(
        "spelling/context",
        Message(
            "A character that does not fit its context", "与上下文不合的字", "與上下文不合的字"
        ),
        "这是一个非常重猫的问题。",
        "这是一个非常重要的问题。",
    ),
    Rule(
        "spelling/missing",
        Message("A missing character", "漏字", "漏字"),
        "请用浏器打开这个网页。",
        "请用浏览器打开这个网页。",
    ),
    Rule(
        "spelling/extra",
        Message("An extra or doubled character or word", "多余或重复的字词", "多餘或重複的字詞"),
        "我们可以可以明天再讨论。",
        "我们可以明天再讨论。",
    ),
    Rule(
        "spelling/order",
        Message("Two characters in the wrong order", "前后颠倒的字", "前後顛倒的字"),
        "我们需要虑考更多的情况。",
        "我们需要考虑更多的情况。",
    ),
)

_FIX = Message(
    "“{old}” may be a slip for “{new}”: {why}",
    "“{old}”疑为“{new}”之误：{why}",
    "「{old}」疑為「{new}」之誤：{why}",
)
_SAME_SOUND = Message("same sound", "同音", "同音")
_NEAR_SOUND = Message("similar sound", "音近", "音近")
_SHAPE = Message("similar shape", "形近", "形近")
_CONTEXT = Message("it does not fit the context", "与上下文不合", "與上下文不合")
_ORDER = Message("the characters are swapped", "字序颠倒", "字序顛倒")
_MISSING = Message("“{part}” is missing", "漏了“{part}”", "漏了「{part}」")
_EXTRA = Message("“{part}” is extra", "多了“{part}”", "多了「{part}」")
_DOUBLED = Message("“{part}” is doubled", "“{part}”重复", "「{part}」重複")
_PARTICLES = {
    "的": Message("的 comes before a noun", "名词前用“的”", "名詞前用「的」"),
    "地": Message(
        "地 joins a manner to its verb", "状语和动词之间用“地”", "狀語和動詞之間用「地」"
    ),
    "得": Message("得 brings in a result or degree", "补语前用“得”", "補語前用「得」"),
}


def _look_alike(written: str, meant: str) -> bool:
    """The confusion sets also know the fainter likenesses that do mislead writers."""
    table = confusions()
    row = table.rows(fold(written))[0]
    listed = table.intended[row] == context_model().id_of(fold(meant))
    return bool(shape_similarity(written, meant) or (table.evidence[row, listed, 2] >= 45).any())


def _reason(old: str, new: str) -> tuple[str, Message]:
    head, tail = shared_ends(old, new)
    gone, come = old[head : len(old) - tail], new[head : len(new) - tail]
    if not gone:
        return "missing", _MISSING.format(part=come)
    if not come:
        return "extra", (_DOUBLED if gone * 2 in old else _EXTRA).format(part=gone)
    if len(gone) == 2 and gone == come[::-1]:
        return "order", _ORDER
    if gone in _PARTICLES and come in _PARTICLES:
        return "particle", _PARTICLES[come]
    pairs = [(a, b) for a, b in zip(gone, come, strict=False) if a != b]
    if len(gone) == len(come):
        sound = min(sound_relation(a, b) for a, b in pairs)
        if sound == Sound.SAME:
            return "sound", _SAME_SOUND
        if sound < Sound.OTHER_TONE and all(_look_alike(*pair) for pair in pairs):
            return "shape", _SHAPE
        if sound:
            return "sound", _NEAR_SOUND
    return "context", _CONTEXT


def explain(old: str, new: str) -> tuple[str, Message]:
    """The rule and the message for writing `old` where `new` was meant."""
    name, why = _reason(old, new)
    texts = (fix.format(old=old, new=new, why=text) for fix, text in zip(_FIX, why, strict=True))
    return f"spelling/{name}", Message(*texts)
