"""Finds text that is rightly in another script: names of languages, labels and Japanese names."""

import re
from collections.abc import Iterator

from zhubi.findings import Locale
from zhubi.language.characters import Kind, characters_of, count_marks, lookalike_forms
from zhubi.language.lexicon import Word, lexicon
from zhubi.language.names import is_only_a_name
from zhubi.language.passages import Span
from zhubi.language.scripts import HAN_RANGES, fold
from zhubi.language.words import Words

_CHINESE = (
    "(?:简体|簡體|繁体|繁體|正體)(?:中文|字)?版?|中文 ?[（(][^（()）\n]{2,8}[）)]"
    "|[臺台]灣(?:正體|繁體|華語)|粵語|廣東話|[臺台]語|華語|汉语|漢語|中文"
)
_OTHERS = (
    "日本語|한국어|English|Français|Deutsch|Español|Português|Italiano|Русский|Tiếng Việt|Türkçe"
)
_LANGUAGE = re.compile(f"(?<![{HAN_RANGES}])(?:{_CHINESE}|(?P<other>{_OTHERS}))(?![{HAN_RANGES}])")
_GAP = re.compile(f"[^{HAN_RANGES}]{{0,24}}")
_SCRIPT_NAME = re.compile("简体(?:中文)?|[繁正]體(?:中文)?|日本語")
_LABEL = re.compile(
    '(?<![：:])[「『“‘"【][^「『“」』”’"【】，。！？]{1,16}[」』”’"】](?![，,]?[我他她][说說问問])'
    "|[（(][^（()）]{1,30}[）)]"
)
_GLOSSED = re.compile(rf"([{HAN_RANGES}]{{2,16}})[」』”]? ?[（(]\1[）)]")
_SHOWN = re.compile(
    f"(?:[简繁正异]体字?|原文|原名|[日韩][文语](?:名|汉字)?)(?:的?写法)?"
    f"(?:[是为作]|写[作成为]|[：:]) ?([{HAN_RANGES}]{{1,6}})"
    f"|(?:[→⇒]|[改换译转]成) ?([{HAN_RANGES}]+)|([{HAN_RANGES}]+) ?(?=[→⇒])"
)
# Folded surnames, places and words that mark a Japanese name.
_JAPANESE_WORD = re.compile(
    "株式会社|[读朝每产][卖日经]新闻|日本经济新闻|文[艺芸]春秋|讲谈社|集英社|角川|岩波|早稻田|庆应|义塾"
    "|东京|京都|大阪|横[滨浜]|名古屋|神户|札幌|福冈|广岛|长崎|静冈|冲[绳縄]|千叶|涩谷|新宿|银座|镰仓|三菱|住友"
    "|佐藤|铃木|高桥|渡[边部]|伊藤|加藤|[斋齐]藤|远藤|后藤|[黑小大宫金井长中]泽|泽田|宫[崎本]|山[田本崎]"
    "|[中木西野田]村|[吉池前藤冈石原柴岛滨广]田|桥本|松[本井岛]|长谷川|[中小福]岛|冈[本崎]|樱[井木]"
    "|[村井川]上|高仓|芥川|川端|夏目|太宰|东野|手冢|安倍|[森丰本织]田|[石前]川|坂本|德川|丰臣|[ぁ-ゖ]"
)
# Japanese forms that the character tables leave to Chinese, since Hong Kong's fonts have them.
_ALSO_JAPANESE = frozenset("広浜辺沢桜縄軽売髙﨑濵邉")
_NAME_LENGTH = 4
_RARE = -6.0
_NOT_IN_NAMES = frozenset("的了是在和与及或从到由对为向给把被让这那他她我你们去来也都就很于")


def switcher_spans(prose: str) -> list[Span]:
    """Lists of languages that are each named in their own script."""
    runs: list[list[re.Match[str]]] = []
    for name in _LANGUAGE.finditer(prose):
        if runs and _GAP.fullmatch(prose, runs[-1][-1].end(), name.start()):
            runs[-1].append(name)
        else:
            runs.append([name])
    return [name.span() for run in runs if _is_switcher(run) for name in run]


def _is_switcher(names: list[re.Match[str]]) -> bool:
    chinese = "".join(name[0] for name in names if not name["other"])
    has_other = any(name["other"] for name in names)
    return len(names) > 1 and (has_other or all(count_marks(chinese, "zh-CN")))


def verbatim_spans(sentence: str, locale: Locale) -> list[Span]:
    """What a sentence in the locale's script gives in another on purpose."""
    spans = [name.span() for name in _SCRIPT_NAME.finditer(sentence)]
    spans += [name.span() for name in _LANGUAGE.finditer(sentence) if name[0] != sentence]
    spans += [label.span() for label in _LABEL.finditer(sentence) if _is_foreign(label[0], locale)]
    folded = fold(sentence)
    spans += [name.span(1) for name in _GLOSSED.finditer(folded)]
    for shown in _SHOWN.finditer(folded):
        start, end = shown.span(shown.lastindex or 0)
        if _is_foreign(sentence[start:end], locale):
            spans.append((start, end))
    return spans + japanese_names(sentence, locale)


def _is_foreign(text: str, locale: Locale) -> bool:
    own, other = count_marks(text, locale)
    return not own and (other > 0 or not lookalike_forms(locale).keys().isdisjoint(text))


def japanese_names(sentence: str, locale: Locale) -> list[Span]:
    """The stretches around each sign of Japanese, up to a character of the locale's script."""
    forms = lookalike_forms(locale)
    words = Words(fold("".join(forms.get(char, char) for char in sentence)))
    signs = [word.span() for word in _JAPANESE_WORD.finditer(words.folded)]
    signs += _japanese_forms(sentence, words, locale)
    spans = []
    for start, end in signs:
        if locale == "zh-CN" and count_marks(sentence[start:end], locale)[0]:
            continue
        first, last = start, end
        while start - first < _NAME_LENGTH and _continues(sentence, first - 1, words, locale):
            first -= 1
        while last - end < _NAME_LENGTH and _continues(sentence, last, words, locale):
            last += 1
        spans.append((first, last))
    return spans


def _japanese_forms(sentence: str, words: Words, locale: Locale) -> Iterator[Span]:
    """Those outside everyday Chinese words, where they would be slips: 読売 but not 天気."""
    japanese = characters_of(Kind.JAPANESE) | _ALSO_JAPANESE
    for place in (place for place, char in enumerate(sentence) if char in japanese):
        start, end = words.around(place)
        word = lexicon().get(words.folded[start:end])
        if count_marks(sentence[max(start - 2, 0) : start] + sentence[end : end + 2], locale)[1]:
            yield max(start - 2, 0), end
        if (
            end - start == 1
            or word is None
            or is_only_a_name(word)
            or _is_rare_pair(word, end - start)
        ):
            yield start, end


def _is_rare_pair(word: Word, length: int) -> bool:
    return length == 2 and word.score < _RARE


def _continues(sentence: str, place: int, words: Words, locale: Locale) -> bool:
    return (
        0 <= place < len(sentence)
        and sentence[place].isalpha()
        and words.folded[place] not in _NOT_IN_NAMES
        and not count_marks(sentence[place], locale)[0]
    )
