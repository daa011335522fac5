"""The words with which Chinese talks about words. All match folded text."""

import re
from functools import cached_property


class Cue:
    """A pattern that is compiled only for a text with one of its `signs`, if it has any.

    Compiling them all would hold up the editor's first squiggle by a tenth of a second.
    """

    def __init__(self, pattern: str, signs: str = "") -> None:
        self._pattern, self._signs = pattern, signs.split()

    def search(self, text: str) -> bool:
        return self._may_be_in(text) and bool(self._compiled.search(text))

    def match(self, text: str) -> bool:
        return self._may_be_in(text) and bool(self._compiled.match(text))

    def fullmatch(self, text: str) -> bool:
        return self._may_be_in(text) and bool(self._compiled.fullmatch(text))

    @cached_property
    def _compiled(self) -> re.Pattern[str]:
        return re.compile(self._pattern)

    def _may_be_in(self, text: str) -> bool:
        return not self._signs or any(map(text.__contains__, self._signs))


OPENERS, CLOSERS = "“‘「『【〔\"'", "”’」』】〕\"'"
QUOTES = OPENERS + CLOSERS
LETTER = r"[^\W_]"

_QUOTED = f"[{OPENERS}][^{QUOTES}\n]{{1,12}}[{CLOSERS}]"
# An item holds no conjunction, or a run of them could be matched in billions of ways.
_ITEM = f"(?:{_QUOTED}|[^\\W_和与及或跟]{{1,6}}?)(?:[（(][^（()）\n]{{1,10}}[）)])?"
_AND = " ?(?:[、/／]|以及|或者|或是|[和与及或跟]) ?"
# The other members of an enumeration, which stand between a word and what is said of it.
_EARLIER = f"(?:{_ITEM}{_AND}|{_QUOTED}[，, ]?){{0,12}}"
_LATER = f"(?:{_AND}{_ITEM}|[，, ]?{_QUOTED}){{0,12}}(?:等等?|之类)?"

_WRITE = "(?:[写打拼印敲排]|输入|书写|拼写|识别)"
_AS = "[成作为做]了?"
_ADVERBS = "(?:[都也就才则均皆并却]|其实|显然|应该?|当|可能|同样|一直|通常|一般){0,3}"
_IS = f"{_ADVERBS}[是为系算属]于?(?:一?[个种处类])?(?:[^，。]{{1,8}}的|常见)?"
_MISSPELLING = (
    "(?:错别字|(?<![识区分辨特个类性级])别字(?![符段体母节])"
    "|(?<![出报容纠])错[字词](?![符段体母节])"
    "|(?<![代随])笔误|(?<![错失])误[写植拼](?![入])|讹[误字写]|异形词|错误?成语|[Tt]ypos?"
    "|(?:错误?|不规范|不正确|不标准|有误)的?(?:写法|拼写|拼法|用字|用词|词形|字形|词语)"
    "|(?:拼写|用字|书写|文字|同音字?|形近字?|打字|选字)的?错误|(?:[写打拼用]错|易错)的(?:[字词]语?|成语)"
    "|(?:写法|词语?|成语|[些个]字)[都也均]?(?:是错误?的|[写打]错了|有误|不规范))"
)
REGION = "(?:(?:中国)?(?:大陆|内地|台湾|香港)|中国|港[台澳]|台港|[对两]岸|新加坡|新马)(?:地区)?"
SCRIPT = "(?:[简繁正]体(?:中文|字)?|简化字|异体字|[新旧]字[形体]|日[文语]汉字)"
_USAGE = "(?:用[语词法字]|[说叫写译讲]法|译名|术语|词汇|称呼|惯用语)"

_OF_SPELLING = "错 误 讹 别字 异形 ypo 写法 拼 用字 用词 词形 字形 词语 病句 原文 "
_OF_REGIONS = "陆 内地 台 港 中国 岸 新加坡 新马 简 繁 正体 体字 字形 字体 汉字 "
_OF_LABELS = "错 误 原 前 推荐 建议 避免 反例 × ✗ ✘ ❌ "

# Wherever these stand, the sentence is about spelling.
SPELLING_TALK = Cue(
    f"{_MISSPELLING}|勘误|正误|刊误|(?<![错失延耽])误(?:作|{_WRITE}{_AS})|错{_WRITE}{_AS}"
    f"|[写打拼]错(?:了?.?字|{_AS})|(?:正确|规范|标准)的?(?:写法|拼写|用字|词形)|原文如此|病句",
    _OF_SPELLING,
)
# These say so only of a short quotation in the same sentence.
WORD_TALK = Cue(
    f"{_WRITE}[成做]|[被常可应能要也又则]写[作为]|写法|拼写|[写打拼用]错|错[写用]|误用|[搞弄]混|混[淆用]|同音|形近|谐音"
    f"|[词字辞]典[里中上]?(?:[没查找并只]|收)|没有?这个(?:词|成语|说法)|[纠更订校]正|校对|{SCRIPT}"
    f"|{REGION}[^，。]{{0,12}}(?:{_USAGE}|[叫称译])"
)
# And these only of a word that fills its quotation marks.
FAINT_TALK = Cue(
    "是错|[为的个]错误|不对|(?<![填编撰读描])写(?![入道着])|[个的]字(?![段符节母体])|字旁|改正|成语"
    "|有误|错在|[该应]用[“「]|[词字辞]典"
)
SCRIPT_TALK = Cue(SCRIPT, _OF_REGIONS)
MARK_TALK = Cue("标点|[全半][角形]|[逗句顿引冒]号|省略号|(?:正确?|误例?)[：:]|误写|[✗✘❌]")

# What leads up to a word or follows it. `BARE` ones count only if the word fills its clause or
# its quotation on the other side, and `QUOTED` ones only if it is in quotation marks.
BEFORE = Cue(
    f"(?:(?<![错失延耽])误(?:{_WRITE}|[记用植读念])[成作为做]了?|(?<![错失延耽])误作|讹[作为]|错{_WRITE}{_AS}"
    f"|{_WRITE}错{_AS}|错误?地{_WRITE}{_AS})[：:]? ?{_EARLIER}{LETTER}{{0,2}}$",
    "错 误 讹",
)
BEFORE_BARE = Cue(
    f"(?:{_MISSPELLING}[，,（(]?(?:主要|还|则|就)?(?:有|是|为|[例比诸譬]?如|包括|像|[：:]|——)?"
    f"|(?:不[能要可应该宜得]|[别勿]|切忌|避免|常|往往|容易|总|老|有人|很多人)[是会被以该]{{0,2}}"
    f"(?:[把将][^，。]{{1,10}})?{_WRITE}{_AS}"
    f"|(?:{REGION}|{SCRIPT})[^，。；\n]{{0,12}}?(?:[叫称译]之?[作做为成]?|[说写念][作做为成]|{_USAGE}[是为：:])"
    f"|(?:{REGION}|{SCRIPT})[人的]?(?:[则多常都也]|习惯|一般|通常){{0,2}}[说用作]"
    f"|(?<!{LETTER})(?:[台港陆][译称作]|(?:{REGION}|{SCRIPT}|[台港陆])(?=[：:])))"
    f"[：:]? ?{_EARLIER}$",
    _OF_SPELLING + _OF_REGIONS + "写 打 印 敲 排 输入 识别",
)
BEFORE_QUOTED = Cue(
    f"(?:{_WRITE}{_AS}|不(?:[写作说]|[要能应宜该可得]该?[写用说]|建议使?用)|[勿别][写用]|[而并]非|原[文稿书]?[作为]"
    f"|应(?:当|该)?(?:改)?[为作]|避免使?用|没有|不存在)[：:]? ?{_EARLIER}$"
)
AFTER = Cue(
    f"{LETTER}{{0,2}}?(?: ?[（(\\[［〔] ?(?:sic|原文如此|[应当][为作是]|误|错别?字|[×✗✘❌])"
    f"|(?:[中里]?的|的这个)[{OPENERS}].[{CLOSERS}]字?{_ADVERBS}(?:[是为系改不写错用]|应)"
    f"|的(?:正确|规范|标准)的?(?:写法|拼写))"
    f"|{_LATER}{_IS}{_MISSPELLING}",
    _OF_SPELLING + " ".join(f"（([［〔{OPENERS}"),
)
AFTER_BARE = Cue(
    f"{_LATER}(?:[，,]?(?:这[个种些类样]?)?{_IS}(?:{_MISSPELLING}|(?:{REGION}|{SCRIPT})[^，。]{{0,4}}{_USAGE})"
    f"|{_ADVERBS}(?:是(?:错误?|不对|不规范)的|应(?:当|该)?(?:写[作成为]|作)))"
    f"|一词|这个(?:词|成语|写法)|[二两四]个?字| ?[×✗✘❌](?! ?{LETTER})"
)
ITEM_START = Cue(f"(?:(?<!{LETTER})|[和与或及而但])$")
ITEM_END = Cue(f"(?!{LETTER})|[等和与或及]|之类|的人|[是就]?[错不]")
AFTER_QUOTED = Cue(
    f"{_LATER}[，,]?{_ADVERBS}(?:[写打用]?错了|有误|不对|不规范|不存在|不是(?:一个)?(?:词|成语|规范)|[为系]误"
    f"|应(?:当|该)?(?:为|是|[改写用])|[当宜][作为]|(?:[更订改]正|改)[为成]|之误|[中里]?的?[{OPENERS}].[{CLOSERS}]"
    f"|(?:[中里]|中间)?(?:[多少漏][写打]?了|有一?个?错))"
)

# What stands between a wrong form and its right one, in either order.
CONTRAST = Cue(
    r"[，,（(]? ?(?:[→⇒⟶➔➜⇨←⇐↔⇔≠]|[-=]{1,2}>|<[-=]{1,2}>?|[Vv][Ss]\.?"
    f"|{LETTER}{{0,6}}?(?:{_WRITE}{_AS}|[改换译][成为作]|[更订纠改]正为|误[作为]|[错误]当[成作]|[应当][为作是]|应[该当][为是]"
    f"|[而并]?[不绝]是|而是|[而并]?非|不[写作用叫说]|[勿别][写用]|[叫称][作做为]?|即|就是|[又也亦旧]作|等于|对应"
    f"|正确的?是|的(?:正确|错误|规范)?写法[是为]))[：:]? ?"
)
PARTNERS = Cue("[、/／]|[和与或跟]|还是|或者|以及")
COMPARISON = Cue(
    "[区差]别|不同|一样|相同|同一|一回事|同义|意思|哪|还是|到底|究竟|[分辨]不?清|区分|统一|[错误]"
)
INTRODUCTION = Cue(f"(?:{REGION}[人的]?[说用]?|以为是|知道是|其实是|[该应]是|[写叫][作做成为]?)$")
SEPARATOR = Cue(r"[\s，,；;：:=＝|｜—–\-~～#×✗✘❌✓✔✅√\ufe0f（()）]*")

_WRONG = "(?:错误?|误|有误|原[文句稿词]|修?改前|更正前|不推荐|不建议|避免|反例|[×✗✘❌]\ufe0f?)"
_RIGHT = (
    "(?:正确?|对|[应改][为作成]|应改为|[更订改修校纠]正[为后]?|修?改后|修改为?|推荐|建议|规范|正字|正例"
    "|[✓✔✅√]\ufe0f?)"
)
_FORM = "(?:的?(?:写法|用法|用[字词]|拼写|示例|形式|内容|文字|词语?|成语|句子?|例句?))?"
_LABEL_END = r"(?:[：:】\]）)]|(?<=[×✗✘❌\ufe0f]))[^。！？\n]*$"
# A label that can only mean a misspelling, and one that may head an error message or a drawback.
SURE_LABEL = Cue(
    f"(?:(?<!{LETTER})(?:误|[错误病][例句]|错误(?:例句|示例)|勘误)|{_MISSPELLING}(?:示例|举例|如下)?){_LABEL_END}",
    _OF_SPELLING,
)
LABEL = Cue(f"(?<!{LETTER}){_WRONG}{_FORM}{_LABEL_END}", _OF_LABELS)

WRONG_COLUMN = Cue(
    f"(?:[×✗✘❌] ?)?(?:常见的?)?(?:{_WRONG}{_FORM}|{_MISSPELLING}|[别错]字|病句"
    "|[Ww]rong|[Ii]ncorrect)",
    _OF_SPELLING + _OF_LABELS + "rong ncorrect",
)
RIGHT_COLUMN = Cue(
    f"(?:[✓✔✅√]\ufe0f? ?)?(?:{_RIGHT}{_FORM}|[Rr]ight|[Cc]orrect(?:ion)?)",
    "正 对 改 应 推荐 建议 规范 ✓ ✔ ✅ √ ight orrect",
)
REGION_COLUMN = Cue(
    f"(?:{REGION}{SCRIPT}?|{SCRIPT}|[简繁陆台港]|(?:zh[-_])?(?:CN|TW|HK|Han[st]))的?{_USAGE}?(?:[（(].{{1,6}}[）)])?",
    _OF_REGIONS + "CN TW HK Han",
)
# A heading or a lead-in that is about such forms, and one that says examples follow.
TOPIC = Cue(
    f"{_MISSPELLING}|勘误|正误|刊误|改错|病句|易错[字词成]|{REGION}[^，。\n]{{0,6}}{_USAGE}|[简繁]{{2}}体?字?对照",
    _OF_SPELLING + _OF_REGIONS,
)
EXAMPLES = Cue(
    f"[勘正刊]误|改错|病句|(?:[下以][列下面]|找出|指出|改正).{{0,16}}(?:{_MISSPELLING}|[写打]错)[^，。]{{0,3}}\\W*$"
    f"|{_MISSPELLING}(?:[有是表]|如下|包括|[，,]?[例比]如|示例|举例|例句|一览|对照表?|列表|清单|汇总|练习)\\W*$"
)
