"""The punctuation rules, and the reasons that their messages give."""

from zhubi.checks.base import Rule
from zhubi.findings import Message


def _advice(name: str, summary: Message, wrong: str, right: str) -> Rule:
    return Rule(f"punctuation/{name}", summary, wrong, right, severity="info", advisory=True)


HALF_WIDTH = _advice(
    "half-width",
    Message("A half-width mark in Chinese prose", "中文里的半角标点", "中文裡的半形標點"),
    "今天天气很好,我们去公园吧。",
    "今天天气很好，我们去公园吧。",
)
DOUBLED = _advice(
    "doubled",
    Message("Doubled or clashing marks", "重复或冲突的标点", "重複或衝突的標點"),
    "会议到此结束，。",
    "会议到此结束。",
)
ELLIPSIS = _advice(
    "ellipsis",
    Message("An ellipsis typed with other marks", "写法不对的省略号", "寫法不對的刪節號"),
    "他想了想，没有说下去。。。",
    "他想了想，没有说下去……",
)
DASH = _advice(
    "dash",
    Message("A dash typed with hyphens", "用连字符代替的破折号", "用連字號代替的破折號"),
    "他只带了一样东西--地图。",
    "他只带了一样东西——地图。",
)
UNPAIRED = _advice(
    "unpaired",
    Message(
        "A quotation mark or bracket without its other half",
        "缺少另一半的引号、括号或书名号",
        "缺少另一半的引號、括號或書名號",
    ),
    "我最近在读《红楼梦，还没有读完。",
    "",
)
REVERSED = _advice(
    "reversed",
    Message(
        "A quotation mark or bracket that faces the wrong way",
        "方向相反的引号、括号或书名号",
        "方向相反的引號、括號或書名號",
    ),
    "大家都叫他“老师傅“。",
    "大家都叫他“老师傅”。",
)
MISMATCHED = _advice(
    "mismatched",
    Message(
        "A pair whose halves differ in width or kind",
        "前后宽度或种类不一的成对标点",
        "前後寬度或種類不一的成對標點",
    ),
    "请填写姓名（必填)。",
    "请填写姓名（必填）。",
)
LEADING = _advice(
    "leading",
    Message("A mark that cannot start a paragraph", "不能用在段首的标点", "不能用在段首的標點"),
    "，我们明天再谈。",
    "我们明天再谈。",
)
SPACING = Rule(
    "punctuation/spacing",
    Message(
        "The project's spacing between Chinese and Latin text",
        "项目选定的中西文间距",
        "專案選定的中西文間距",
    ),
    "我们用Python处理数据。",
    "我们用 Python 处理数据。",
    needs=("latin_spacing", "always"),
)
QUOTES = Rule(
    "punctuation/quotes",
    Message("The project's quotation marks", "项目选定的引号", "專案選定的引號"),
    "大家都叫他“老师傅”。",
    "大家都叫他「老师傅」。",
    needs=("quotation_marks", "corner"),
)
LETTER_WIDTH = Rule(
    "punctuation/letter-width",
    Message(
        "The project's width of letters and digits",
        "项目选定的字母和数字宽度",
        "專案選定的字母和數字寬度",
    ),
    "全书共有１２章。",
    "全书共有12章。",
    needs=("letter_width", "half"),
)
RULES = (
    HALF_WIDTH,
    DOUBLED,
    ELLIPSIS,
    DASH,
    UNPAIRED,
    REVERSED,
    MISMATCHED,
    LEADING,
    SPACING,
    QUOTES,
    LETTER_WIDTH,
)

NARROW = Message(
    "Chinese prose takes the full-width {right} in place of {wrong}",
    "中文应使用全角标点 {right} 而不是半角的 {wrong}",
    "中文應使用全形標點 {right} 而不是半形的 {wrong}",
)
NARROW_THROUGHOUT = Message(
    "This document has {count} half-width marks, where Chinese prose takes full-width ones",
    "本文有 {count} 处半角标点，中文应使用全角标点",
    "本文有 {count} 處半形標點，中文應使用全形標點",
)
NAME_DOT = Message(
    "The parts of a name are separated by a middle dot, not by a full stop",
    "人名各部分之间应使用间隔号，而不是句点",
    "人名各部分之間應使用間隔號，而不是句點",
)
REPEATED = Message(
    "The mark {mark} is repeated: one is enough",
    "标点 {mark} 重复了，只需要一个",
    "標點 {mark} 重複了，只需要一個",
)
CLASHING = Message(
    "The marks {marks} clash: one pause takes one mark",
    "标点 {marks} 不能连用：一处停顿只用一个点号",
    "標點 {marks} 不能連用：一處停頓只用一個標點",
)
STOPPED_TWICE = Message(
    "The sentence ends twice: the stop goes inside a whole quotation, and outside a partial one",
    "句号重复了：引文独立成句时放在引号内，否则放在引号外",
    "句號重複了：引文獨立成句時放在引號內，否則放在引號外",
)
SIX_DOTS = Message(
    "An ellipsis is six dots, two characters wide: ……",
    "省略号是六个点，占两个字的位置：……",
    "刪節號是六個點，占兩個字的位置：……",
)
LONG_DASH = Message(
    "A dash is one line, two characters wide: ——",
    "破折号是一条直线，占两个字的位置：——",
    "破折號是一條直線，占兩個字的位置：——",
)
UNCLOSED = Message(
    "This {mark} is never closed by {other}",
    "这个 {mark} 后面缺少与它配对的 {other}",
    "這個 {mark} 後面缺少與它配對的 {other}",
)
UNOPENED = Message(
    "This {mark} has no {other} before it",
    "这个 {mark} 前面缺少与它配对的 {other}",
    "這個 {mark} 前面缺少與它配對的 {other}",
)
WRONG_WAY = Message(
    "This mark faces the wrong way: a pair opens with {opener} and closes with {closer}",
    "标点方向反了：应以 {opener} 开始，以 {closer} 结束",
    "標點方向反了：應以 {opener} 開始，以 {closer} 結束",
)
ODD_PAIR = Message(
    "{opener} and {closer} are not a pair: both halves must be of one kind and width",
    "{opener} 和 {closer} 不是一对：前后两半的种类和宽度应当一致",
    "{opener} 和 {closer} 不是一對：前後兩半的種類和寬度應當一致",
)
STARTS_PARAGRAPH = Message(
    "The mark {mark} follows the words before it, so it cannot start a paragraph",
    "标点 {mark} 应紧跟前文，不能用在段首",
    "標點 {mark} 應緊跟前文，不能用在段首",
)
WANTS_SPACE = Message(
    "This project puts a space between Chinese and Latin letters or digits",
    "本项目在汉字与字母、数字之间加空格",
    "本專案在漢字與字母、數字之間加空格",
)
WANTS_NO_SPACE = Message(
    "This project puts no space between Chinese and Latin letters or digits",
    "本项目在汉字与字母、数字之间不加空格",
    "本專案在漢字與字母、數字之間不加空格",
)
WANTS_QUOTES = Message(
    "This project quotes with {marks}", "本项目的引号使用 {marks}", "本專案的引號使用 {marks}"
)
WANTS_HALF = Message(
    "This project writes letters and digits in half width",
    "本项目使用半角字母和数字",
    "本專案使用半形字母和數字",
)
WANTS_FULL = Message(
    "This project writes letters and digits within Chinese in full width",
    "本项目在中文里使用全角字母和数字",
    "本專案在中文裡使用全形字母和數字",
)
