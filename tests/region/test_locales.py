import pytest

from zhubi.language.forms import write_in
from zhubi.language.locales import detect_locale, locale_of_tag

TAIWAN = "這個週末我們打算到山裡走走，順便看看朋友。\n"
MAINLAND = "这个周末我们打算到山里走走，顺便看看朋友。\n"


@pytest.mark.parametrize(
    ("text", "locale"),
    [
        ("", "zh-CN"),
        ("Only English here.", "zh-CN"),
        ("请进。", "zh-CN"),
        ("請進。", "zh-TW"),
        ("他看著我。", "zh-TW"),
        ("這套软件還沒裝好。", "zh-TW"),
        ("我們這就搭的士去買軟件。", "zh-TW"),
        ("这台电脑的滑鼠壞了。", "zh-CN"),
        ("佢哋今晚唔返嚟食飯。", "zh-HK"),
        ("本港市民愈來愈關注私隱，香港政府因此修例。", "zh-HK"),
        ("他說「東京の図書館で勉強しました」，大家都听懂了这句话。", "zh-CN"),
        (TAIWAN * 5 + "她笑著說：「佢哋唔嚟喇，我哋走先啦。」\n", "zh-TW"),
        (MAINLAND * 200 + TAIWAN * 800, "zh-TW"),
        (TAIWAN * 200 + MAINLAND * 800, "zh-CN"),
        ("word " * 20_000 + TAIWAN + "word " * 20_000, "zh-TW"),
    ],
    ids=lambda value: value[:12],
)
def test_detects_the_locale(text, locale):
    assert detect_locale(text) == locale


@pytest.mark.parametrize(
    ("tag", "locale"),
    [
        ("zh-TW", "zh-TW"),
        ("zh_cn", "zh-CN"),
        ("zh-Hant", "zh-TW"),
        ("zh-Hant-MO", "zh-HK"),
        ("zh-Hans-HK", "zh-CN"),
        ("yue", "zh-HK"),
        ("zh", None),
        ("en-HK", None),
        (None, None),
    ],
)
def test_reads_language_tags(tag, locale):
    assert locale_of_tag(tag) == locale


@pytest.mark.parametrize(
    ("locale", "before", "folded", "after", "written"),
    [
        ("zh-TW", "她留著長", "发", "。", "髮"),
        ("zh-TW", "明天出", "发", "。", "發"),
        ("zh-TW", "", "干净", "", "乾淨"),
        ("zh-TW", "", "看着里面", "", "看著裡面"),
        ("zh-HK", "", "看着里面", "", "看着裏面"),
        ("zh-HK", "", "着名", "", "著名"),
        ("zh-CN", "效果很", "显着", "。", "显著"),
        ("zh-CN", "", "干隆", "年间", "乾隆"),
        ("zh-CN", "他", "看着", "我", "看着"),
    ],
)
def test_spells_folded_text(locale, before, folded, after, written):
    assert write_in(locale, folded, before, after) == written
