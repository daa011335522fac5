"""The idiom rules, and the message that names each slip."""

from collections.abc import Sequence

from zhubi.checks.base import Rule
from zhubi.checks.idiom.channel import Slip
from zhubi.checks.idiom.hmm import Alignment
from zhubi.findings import Message

SOUND = Rule(
    "idiom/sound",
    Message(
        "An idiom with a character that sounds like the right one",
        "成语中有同音或音近的别字",
        "成語中有同音或音近的別字",
    ),
    "观众对这次演出赞不决口。",
    "观众对这次演出赞不绝口。",
)
SHAPE = Rule(
    "idiom/shape",
    Message(
        "An idiom with a character that looks like the right one",
        "成语中有形近的别字",
        "成語中有形近的別字",
    ),
    "比赛正在如火如茶地进行。",
    "比赛正在如火如荼地进行。",
)
WRONG = Rule(
    "idiom/wrong",
    Message("An idiom with some other wrong character", "成语中有其他错字", "成語中有其他錯字"),
    "大家都在全力以桌地准备考试。",
    "大家都在全力以赴地准备考试。",
)
MISSING = Rule(
    "idiom/missing",
    Message("An idiom that lacks a character", "成语漏字", "成語漏字"),
    "她小心翼地捧起了花瓶。",
    "她小心翼翼地捧起了花瓶。",
)
EXTRA = Rule(
    "idiom/extra",
    Message(
        "An idiom with a repeated or stray character",
        "成语中有重复或多余的字",
        "成語中有重複或多餘的字",
    ),
    "这里的风景让人流连连忘返。",
    "这里的风景让人流连忘返。",
)
ORDER = Rule(
    "idiom/order",
    Message("An idiom with two characters swapped", "成语字序颠倒", "成語字序顛倒"),
    "这个道理是显易而见的。",
    "这个道理是显而易见的。",
)
RULES = (SOUND, SHAPE, WRONG, MISSING, EXTRA, ORDER)

_FIX = Message(
    "“{old}” should be “{new}”: {why}", "“{old}”应作“{new}”：{why}", "「{old}」應作「{new}」：{why}"
)
_SEPARATORS = ("; ", "；", "；")


def _wrong_character(en: str, hans: str, hant: str) -> Message:
    return Message(
        f"“{{old}}” {en} “{{new}}”",
        f"“{{old}}”是“{{new}}”的{hans}",
        f"「{{old}}」是「{{new}}」的{hant}",
    )


_SLIPS = {
    Slip.SOUND: (SOUND, _wrong_character("sounds the same as", "同音别字", "同音別字")),
    Slip.NEAR_SOUND: (SOUND, _wrong_character("sounds like", "音近别字", "音近別字")),
    Slip.MISREAD: (SOUND, _wrong_character("comes from misreading", "误读", "誤讀")),
    Slip.SHAPE: (SHAPE, _wrong_character("looks like", "形近别字", "形近別字")),
    Slip.WRONG: (WRONG, _wrong_character("is a slip for", "误写", "誤寫")),
    Slip.MISSING: (MISSING, Message("“{new}” is missing", "漏了“{new}”", "漏了「{new}」")),
    Slip.REPEATED: (EXTRA, Message("“{old}” is repeated", "“{old}”重复", "「{old}」重複")),
    Slip.EXTRA: (EXTRA, Message("“{old}” is extra", "多了“{old}”", "多了「{old}」")),
    Slip.ORDER: (
        ORDER,
        Message("“{old}” is in the wrong order", "“{old}”字序颠倒", "「{old}」字序顛倒"),
    ),
}


def describe(
    alignment: Alignment, cells: Sequence[str], spelled: str, fix: str
) -> tuple[Rule, Message]:
    """The rule of the first slip, and a message that names them all."""
    named = [(step, *_SLIPS[step.slip]) for step in alignment.path if step.slip]
    causes = dict.fromkeys(
        cause.format(
            old="".join(cells[step.place : step.next_place]),
            new=spelled[step.state : step.next_state],
        )
        for step, _, cause in named
    )
    texts = (
        template.format(old="".join(cells), new=fix, why=separator.join(why))
        for template, separator, *why in zip(_FIX, _SEPARATORS, *causes, strict=True)
    )
    return named[0][1], Message(*texts)
