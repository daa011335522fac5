import pytest

SIMPLIFIED = "这个问题还没有结论。我们明天继续讨论。好吗？"


@pytest.mark.parametrize(
    ("locale", "rule", "wrong", "right"),
    [
        (
            "zh-TW",
            "script/simplified",
            "這件事還没决定，別着急离開。",
            "這件事還沒決定，別著急離開。",
        ),
        ("zh-TW", "script/simplified", "她的头发很長。", "她的頭髮很長。"),
        ("zh-TW", "script/simplified", "我們明天出发。", "我們明天出發。"),
        ("zh-TW", "script/simplified", "請你明天給我答复。", "請你明天給我答覆。"),
        ("zh-CN", "script/traditional", "我们還要再试一次。", "我们还要再试一次。"),
        ("zh-TW", "script/choice", "國王和皇後都來了。", "國王和皇后都來了。"),
        ("zh-TW", "script/choice", "他的頭發白了。", "他的頭髮白了。"),
        ("zh-TW", "script/choice", "牆上蹲著一只貓。", "牆上蹲著一隻貓。"),
        ("zh-TW", "script/choice", "這件事以后再說。", "這件事以後再說。"),
        ("zh-TW", "script/choice", "範先生從事制造業。", "范先生從事製造業。"),
        ("zh-HK", "script/choice", "房間很幹淨。", "房間很乾淨。"),
        ("zh-CN", "script/choice", "她看著那条乾净的路。", "她看着那条干净的路。"),
        ("zh-CN", "script/choice", "这位作家很着名。", "这位作家很著名。"),
        ("zh-TW", "variant/lookalike", "他説屋内没有人。", "他說屋內沒有人。"),
        ("zh-CN", "variant/lookalike", "这里沒有內容。", "这里没有内容。"),
        ("zh-TW", "variant/code-point", "\u2f24家都\uf92d了。", "大家都來了。"),
        ("zh-TW", "variant/code-point", "我們ㄧ起走。", "我們一起走。"),
        ("zh-CN", "variant/code-point", "时间很\u2fa7。", "时间很长。"),
        ("zh-TW", "variant/japanese", "今天天気很好。", "今天天氣很好。"),
    ],
)
def test_fixes_characters_once(check, fix, locale, rule, wrong, right):
    assert rule in {finding.rule for finding in check(wrong, locale)}
    assert fix(wrong, locale) == right
    assert check(right, locale) == []


@pytest.mark.parametrize(
    ("locale", "text"),
    [
        ("zh-TW", "皇后走了十里路，只為了見他一面。"),
        ("zh-TW", "我想要一隻能看門的狗。"),
        ("zh-TW", "余少時居山中，父老云：此地去城三十里。"),
        ("zh-TW", "主席陳峯德與王献民都到了。"),
        ("zh-TW", "她念道：「駅の近くに国立図書館があります。」"),
        ("zh-TW", "来週、東京へ行って写真を撮ります。"),
        ("zh-TW", f"告示上寫著：「{SIMPLIFIED * 2}」"),
        ("zh-TW", "他帶來一本《汉语词典》。"),
        ("zh-TW", "部首\u2f54和水有關。"),
        ("zh-HK", "他説裏面很温暖，住在葵涌的人都笑着點頭。"),
        ("zh-CN", "乾隆年间的著作，鲁迅著《野草》时也读过。"),
        ("zh-CN", "他喊道：“你哋做緊乜嘢呀？”"),
        ("zh-CN", "我们在渋谷见面。"),
        ("zh-CN", "毎日新聞刊登了宮崎駿的访谈。"),
        ("zh-CN", "本文另有 [繁體中文版](tw.md)。"),
        ("zh-CN", "这项研究的合著者来自英国。"),
        ("zh-TW", "語言：[简体中文](a.md)、[繁體中文](b.md)"),
        ("zh-TW", "騰訊（腾讯）的總部在深圳。"),
        ("zh-TW", "他任職於华为（華為）。"),
        ("zh-TW", "請在畫面右上角點擊「订单」。"),
        ("zh-TW", "她住在横浜，常去静岡。"),
    ],
)
def test_is_silent_on_names_and_quotations(check, locale, text):
    assert check(text, locale) == []


@pytest.mark.parametrize(
    "passage", [SIMPLIFIED * 3, "谁？\n\n是我。请进。谢谢。快走开。再见。好吗？"]
)
def test_reports_a_passage_in_the_other_script_once(check, passage):
    findings = check(f"以下是原文。\n\n> {passage}\n\n這裡還有一個错字。", "zh-TW")
    assert [(f.rule, f.severity, f.safe) for f in findings] == [
        ("script/passage", "info", False),
        ("script/simplified", "warning", True),
    ]


@pytest.mark.parametrize(
    ("text", "safe"),
    [
        ("這個問題還没有結論。", True),
        ("他們在会議上討論了這個問題。", True),
        ("他這次訪問了中国的幾個城市。", False),
        ("他說：「這個問題還没有結論。」", False),
    ],
)
def test_only_a_slip_in_ordinary_prose_is_safe(check, text, safe):
    assert [(f.severity, f.safe) for f in check(text, "zh-TW")] == [("warning", safe)]


def test_hints_at_the_rarer_spelling(check):
    text = "台北很熱，臺中很悶，台南很曬，台東和臺西還好。"
    (hint,) = check(text, "zh-TW")
    assert (hint.rule, hint.severity, hint.start) == ("variant/mixed", "hint", 5)
    assert hint.fixes[0].text == hint.text.replace("臺", "台")
    assert len(check(text, "zh-TW", sensitivity="high")) == 2


@pytest.mark.parametrize("text", ["臺北和臺南。", "週末我們在周圍散步。", "他佔了位子幫人占卜。"])
def test_one_spelling_or_another_sense_is_no_mixture(check, text):
    assert check(text, "zh-TW") == []


@pytest.mark.parametrize(
    ("style", "right"),
    [
        (("臺", "週"), "臺灣的平臺週末在周圍辦活動。"),
        (("臺灣",), "臺灣的平台周末在周圍辦活動。"),
    ],
)
def test_house_style(fix, style, right):
    assert fix("台灣的平台周末在周圍辦活動。", "zh-TW", house_style=style) == right
