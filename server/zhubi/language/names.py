"""Tells when a term is part of the name of a person, a body, a product, a law or a work."""

import re

from zhubi.language.lexicon import Kind, Word, lexicon
from zhubi.language.passages import Span, title_spans
from zhubi.language.scripts import HAN_RANGES

_PLAIN_SURNAMES = frozenset(
    "王李刘陈杨赵吴徐孙朱胡郭林罗郑梁谢宋唐韩冯邓曹彭萧肖董袁潘蔡蒋杜苏魏吕丁沈姚卢邱洪廖赖江"
    "崔谭汪范贾夏韦邹孟熊秦尹薛闫阎侯陶黎贺郝龚邵覃孔施柯翁詹傅倪俞乔葛聂庞樊殷岳颜庄涂"
)
# The rest are everyday words too, the later ones mostly so: 一张光盘, 高分辨率.
SURNAMES = _PLAIN_SURNAMES | frozenset("张黄周何叶许马田钟简")
_ANY_SURNAME = SURNAMES | frozenset(
    "曾方金高白余任石毛钱万严武温康文连游程史于陆雷龙顾戴莫汤易牛齐安纪"
)
_TITLES = (
    "先生|小姐|女士|太太|夫人|教授|老师|同学|同志|医师|医生|博士|律师|经理|主任|老板|师傅|校长|院士"
    "|队长|警官|阿姨|叔叔|爷爷|奶奶|大[哥姐爷妈叔]"
)
_PERSON_AFTER = re.compile(
    f"{_TITLES}|今年|说[：:，,道]|表示|笑[了着道]|[和与跟][我他她]|是[我他她]|是一?[位名]|出生|毕业"
)
_PERSON_BEFORE = re.compile(
    f"(?:{_TITLES}|叫|名叫|名字是|记者|作者|导演|学生|朋友|同事|儿子|女儿)$"
)
_TITLE_AFTER = re.compile(_TITLES)
_COUNTING = re.compile("[0-9一二两三四五六七八九十百千几这那每哪整半多数各上下本]$")

_FUNCTION = (
    "的是在和与及或了从到由对为向给把被让这那家个所等有就都也很不要会能可用去来我你他她它们之其"
)
_LINK = f"(?:(?![{_FUNCTION}])[{HAN_RANGES}])"
_BODY = re.compile(
    f"{_LINK}{{0,6}}?(?:有限|股份|集团|控股|协会|学会(?![了怎如用])|大学(?!生)|学院|学系|研究[院所]"
    "|(?:委员|基金|联合|促进|策进|研究|理事|博览|同业公)会|大会|峰会|出版社|杂志社|管理局|总[局署]"
    "|办公[室厅]|(?:研究|信息|资讯|发展)中心|事务所|[日时周晚]报|周刊|条例|公约|管理办法|白皮书|园区|开发区)"
    f"|{_LINK}{{0,2}}[和与及暨]{_LINK}{{2,5}}(?:委员会|研究[院所]|学院|学系|管理局)"
)
# As words of their own, these end the name of an office, a law, a park or a prize.
_ENDINGS = frozenset([*"部局厅署司系法园奖", "中心"])
_LAW_OR_OFFICE = re.compile("..(?<![方办做用想看说算手写疗])[法部局厅署]")
_FIRM = re.compile(f"{_LINK}{{0,4}}?(?:公司|科技|[工总]?厂(?![商家房])|商行|工作室|银行|实业)")
_GENERIC = re.compile(
    "[0-9一二两三四五六七八九十百千几这那每哪多数各某][家间个些大类种]$|[许很众]多$|[大中小新]型$"
    "|国[内外际]$|全[球国]$|[当本]地$|其[他它]$|所有$|部分$|传统$|目前$|现在$|如今$|今[天年]$"
)
# Firms and products put these after a name: 金山软件, 腾讯视频.
_TRADES = re.compile(
    "视频|博客|播客|网盘|云盘|软件|软体|网络|网路|互联网|数码|数位|信息|资讯|信息技术|资讯科技|"
    "信息系统|数字技术|智能|激光|雷射|光伏|航天|航太|通信|移动通信|在线|数据|塑料|塑胶|计算机|"
    "云计算|集成电路|积体电路|行销|捷运|外卖|相册|邮箱|社区"
)
_EMPLOYER_BEFORE = re.compile(
    f"(?:[任就供]职于|服务于|名为|叫做?|创[办立]了?|收购了?){_LINK}{{2,6}}$"
)
_EMPLOYER_AFTER = re.compile("上班|工作|任职|实习|[当做担]")
_BRANDS = re.compile(
    "(?:腾讯|百度|新浪|搜狐|网易|阿里|优酷|土豆|西瓜|好看|金山|用友|金蝶|东软|浪潮|夸克|美团|天涯"
    "|趋势|远传|中华|联想|360|QQ)$"
)
_MEASURES = frozenset("套款段条种类些部份点批")
_PLACE_SCORE = -5.6
_TRANSCRIBING = frozenset(
    "阿埃艾奥巴贝比彼波伯布查茨达戴丹德迪蒂杜顿厄恩尔菲芬佛夫弗福盖冈戈格哈赫霍基吉杰卡凯坎柯科克"
    "库奎拉莱兰朗劳勒雷蕾里利莉林琳隆卢鲁伦罗洛玛迈麦曼梅蒙米摩莫姆穆娜纳奈尼妮涅纽努诺欧帕佩彭皮"
    "珀普奇齐乔琼丘瑞萨塞赛桑瑟森莎沙舍什施斯丝索塔泰坦汤特提廷图托娃瓦威韦维温沃乌西希锡谢辛逊雅亚"
    "耶伊扎泽詹兹佐"
)
_CITED = re.compile(
    "(?:[题名][为叫是]|题目是?|标题是?|主题是?|节目|专栏|文章|论文|报告|电影|小说|歌曲|课程|[书店]名是?)"
    '[：:]?([「『“"][^「『“」』”"]{2,40}[」』”"])'
    "|([「『“][^「『“」』”]{2,40}[」』”])(?:一[书文]|这[本篇部首门]|专栏|节目|论坛|计[划画]|活动|研讨会|为题)"
)


def cited_spans(folded: str) -> list[Span]:
    """Titles, in their own brackets or in quotation marks that the sentence says hold one."""
    return title_spans(folded) + [
        found.span(found.lastindex or 0) for found in _CITED.finditer(folded)
    ]


class Naming:
    """What stands around a term in a folded sentence."""

    def __init__(self, folded: str, start: int, end: int) -> None:
        self._term = folded[start:end]
        self._before, self._after = folded[max(start - 12, 0) : start], folded[end : end + 12]
        self._left = ["", "", "", *lexicon().segment(self._before)]
        self._right = [*lexicon().segment(self._after), "", ""]

    def is_name(self) -> bool:
        return self._is_person() or self._is_body() or self._is_firm()

    def may_be_name(self) -> bool:
        """Whether there is any sign of one, so that nothing should be changed unasked."""
        return bool(
            (len(self._term) == 2 and self._surname() and not _COUNTING.search(self._before[:-1]))
            or _FIRM.match(self._after)
            or _PERSON_BEFORE.search(self._before)
            or (len(self._term) == 2 and _PERSON_AFTER.match(self._after))
            or self._follows_proper_noun()
            or "·" in self._before[-1:] + self._after[:1]
        )

    def follows_place(self) -> bool:
        """As it does in the names of many papers, sites and firms."""
        return _is_place(self._left[-1])

    def is_in_longer_transcription(self) -> bool:
        """Whether a foreign name runs on, as 雷根 does in 奥雷根."""
        return any(
            word in _TRANSCRIBING and lexicon().score(word) < -3.2
            for word in (self._left[-1], self._right[0])
        ) or any(
            len(word) == 2 and _TRANSCRIBING.issuperset(word) and not _kind(word) & Kind.EDITED
            for word in (self._left[-1], self._right[0])
        )

    def _surname(self) -> str:
        last = self._left[-1]
        # The counted word lists hold chance pairs such as 叫李.
        alone = len(last) == 1 or not _kind(last) & Kind.EDITED
        return last[-1:] if alone and last[-1:] in _ANY_SURNAME else ""

    def _is_person(self) -> bool:
        if len(self._term) > 3:
            return False
        if self._term[0] in _ANY_SURNAME and (
            _TITLE_AFTER.match(self._after)
            or (not _is_han(self._left[-1]) and _PERSON_AFTER.match(self._after))
            or self._before.endswith(("我叫", "他叫", "她叫", "名叫"))
        ):
            return len(self._term) == 2
        surname = self._surname()
        if not surname or len(self._term) > 2:
            return False
        lead = self._before[:-1]
        return surname in _PLAIN_SURNAMES or (
            not _COUNTING.search(lead)
            and bool(
                _PERSON_AFTER.match(self._after)
                or _PERSON_BEFORE.search(lead)
                or (surname in SURNAMES and self._left[-1] == surname)
            )
        )

    def _is_body(self) -> bool:
        first, second = self._right[:2]
        return bool(
            _BODY.match(self._after)
            or first in _ENDINGS
            or (len(first) == 2 and first[0] not in _FUNCTION and second in _ENDINGS)
            or _LAW_OR_OFFICE.fullmatch(first)
        )

    def _is_firm(self) -> bool:
        last = self._left[-1]
        if _FIRM.match(self._after) and not _GENERIC.search(self._before):
            is_noun = _is_han(last) and len(last) > 1 and not _kind(last) & Kind.VERB
            if is_noun or self._follows_proper_noun():
                return True
        if not _TRADES.fullmatch(self._term):
            return False
        is_employer = _EMPLOYER_BEFORE.search(self._before) or (
            _EMPLOYER_AFTER.match(self._after) and re.search(f"在{_LINK}{{2,6}}$", self._before)
        )
        return bool(is_employer) or self._follows_proper_noun()

    def _follows_proper_noun(self) -> bool:
        *_, third, second, last = self._left
        if _BRANDS.search(self._before):
            return True
        if not _is_han(last):
            return False
        if len(last) == 1:
            # Two characters that make no word are a coined name, above all after a place.
            pair = second, last
            if len(second) != 1 or not _is_han(second) or any(c in _FUNCTION for c in pair):
                return False
            governs = _kind(last) & Kind.VERB or last in _MEASURES
            return _is_place(third) or (
                not governs and all(lexicon().score(c) < -3.3 for c in pair)
            )
        kind, score = _kind(last), lexicon().score(last)
        if kind & (Kind.PERSON | Kind.OTHER_NAME) and not kind & Kind.EDITED:
            return True
        return len(last) == 2 and _is_place(second) and score < _PLACE_SCORE + 0.4


def is_only_a_name(word: Word) -> bool:
    return bool(word.kind & Kind.NAME) and not word.kind & (Kind.VERB | Kind.NOUN | Kind.MODIFIER)


def _kind(word: str) -> int:
    entry = lexicon().get(word)
    return entry.kind if entry else 0


def _is_han(word: str) -> bool:
    return word >= "\u3400" and word[0].isalpha()


def _is_place(word: str) -> bool:
    return len(word) > 1 and bool(_kind(word) & Kind.PLACE) and lexicon().score(word) > _PLACE_SCORE
