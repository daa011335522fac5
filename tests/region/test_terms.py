import pytest

from zhubi import ZhubiError, convert


@pytest.mark.parametrize(
    ("locale", "wrong", "right"),
    [
        ("zh-TW", "這台服務器的內存不夠。", "這台伺服器的記憶體不夠。"),
        ("zh-TW", "他早餐只喝酸奶。", "他早餐只喝優格。"),
        ("zh-TW", "這套软件還不錯。", "這套軟體還不錯。"),
        ("zh-TW", "我們在路口攔了一輛的士。", "我們在路口攔了一輛計程車。"),
        ("zh-TW", "他在一家軟件公司上班。", "他在一家軟體公司上班。"),
        ("zh-TW", "這台**打印**機很慢。", "這台**印表**機很慢。"),
        ("zh-CN", "这台印表机连不上网路。", "这台打印机连不上网络。"),
        ("zh-CN", "蛋糕上放了士多啤梨。", "蛋糕上放了草莓。"),
        ("zh-HK", "這套軟體不用錢。", "這套軟件不用錢。"),
        ("zh-HK", "門口停着一輛出租車。", "門口停着一輛的士。"),
        ("zh-TW", "這個程序編譯不過。", "這個程式編譯不過。"),
        ("zh-TW", "這批產品的質量不行。", "這批產品的品質不行。"),
        ("zh-TW", "先把土豆絲泡水。", "先把馬鈴薯絲泡水。"),
        ("zh-TW", "舊的瀏覽器不支持這項功能。", "舊的瀏覽器不支援這項功能。"),
    ],
)
def test_fixes_foreign_terms_once(check, fix, locale, wrong, right):
    assert fix(wrong, locale) == right
    assert check(right, locale) == []


@pytest.mark.parametrize(
    ("locale", "text"),
    [
        ("zh-TW", "大多數組員都同意。"),
        ("zh-TW", "站崗的士兵打了個噴嚏。"),
        ("zh-TW", "這本書是在博客來買的。"),
        ("zh-TW", "他的國內存款不多。"),
        ("zh-TW", "電視頻道越來越多。"),
        ("zh-TW", "他終於通過了路考，也走完了法律程序。"),
        ("zh-TW", "范先生弄丟了政府文件。"),
        ("zh-TW", "黑洞的質量大得驚人。"),
        ("zh-TW", "謝謝大家支持這個比賽項目。"),
        ("zh-TW", "阿公配茶吃土豆。"),
        ("zh-TW", "她的人際網絡很廣。"),
        ("zh-TW", "這種排序演算法很省時間。"),
        ("zh-TW", "他任職於東海軟件有限公司。"),
        ("zh-TW", "我讀過《軟件的故事》。"),
        ("zh-TW", "滑鼠在對岸叫「鼠標」。"),
        ("zh-TW", "他回了一句：「我搭的士去咗機場。」"),
        ("zh-CN", "章鱼属于软体动物。"),
        ("zh-CN", "先配平化学方程式。"),
        ("zh-HK", "這個軟件需要網絡和滑鼠。"),
    ],
)
def test_is_silent_on_native_text(check, locale, text):
    assert check(text, locale) == []


@pytest.mark.parametrize(
    ("locale", "text"),
    [
        # Across a word boundary.
        ("zh-TW", "請在一週內存好所有資料。"),
        ("zh-TW", "累了就別再上網吧。"),
        ("zh-TW", "她感激光臨的每位客人。"),
        ("zh-CN", "每一位元首都发了言。"),
        ("zh-CN", "秸秆里含有木质素。"),
        # In another sense.
        ("zh-TW", "果實的內核很硬。"),
        ("zh-TW", "護士給病人輸液。"),
        ("zh-CN", "超市的货柜上摆着饼干。"),
        ("zh-CN", "善良是她最好的品质。"),
        ("zh-CN", "牛羊傍晚都回圈。"),
        # In a name.
        ("zh-TW", "王高清是我的同學。"),
        ("zh-TW", "高清同學請到辦公室來。"),
        ("zh-TW", "他在騰訊視頻上追劇。"),
        ("zh-TW", "晨光塑料廠昨天失火。"),
        ("zh-TW", "大陸通過了殘疾人保障法。"),
        ("zh-TW", "論文題為「互聯網與社會」。"),
        ("zh-CN", "台湾的数位发展部成立于二〇二二年。"),
        ("zh-CN", "珀莱雅发布了新品。"),
    ],
)
def test_neither_flags_nor_converts_what_is_no_term(check, locale, text):
    assert check(text, locale) == []
    imported = convert(text, "zh-CN" if locale == "zh-TW" else "zh-TW", terms=False)
    assert convert(imported, locale) == text


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("學校的局域網路壞了。", "學校的區域網路壞了。"),
        ("請重啟局域網路由器。", "請重啟區域網路路由器。"),
        ("請清理高速緩存記憶體。", "請清理快取記憶體。"),
        ("屋頂裝了太陽光伏板。", "屋頂裝了太陽光電板。"),
        ("這是源代碼庫。", "這是原始碼庫。"),
    ],
)
def test_leaves_no_half_of_an_overlapping_term(fix, wrong, right):
    assert fix(wrong, "zh-TW") == convert(wrong, "zh-TW") == right


@pytest.mark.parametrize(
    ("locale", "text", "term"),
    [
        ("zh-TW", "他說：「我的電腦硬盤壞了。」", "硬盤"),  # someone else's words
        ("zh-TW", "這台電腦被黑客入侵了。", "黑客"),  # Taiwan writes it too
        ("zh-TW", "美國互聯網的歷史很長。", "互聯網"),  # it may be a name
        ("zh-HK", "請在電腦上安裝這套軟體。", "軟體"),  # there are no counts for Hong Kong
    ],
)
def test_reports_without_fixing_when_in_doubt(check, locale, text, term):
    assert [(f.text, f.severity, f.safe) for f in check(text, locale)] == [(term, "warning", False)]


def test_the_document_settles_a_doubtful_match(check):
    doubtful = "內存滿了怎麼辦？"
    assert [f.severity for f in check(doubtful, "zh-TW", sensitivity="high")] == ["info"]
    assert check(doubtful, "zh-TW") == []
    assert [f.text for f in check("這台電腦的內存不夠。" + doubtful, "zh-TW")] == ["內存"] * 2


def test_a_loose_equivalent_is_advice_and_is_never_converted(check):
    assert convert("这份报告需要主管审批。", "zh-TW") == "這份報告需要主管審批。"
    (finding,) = check("這份報告需要主管審批。", "zh-TW", sensitivity="high")
    assert (finding.rule, finding.fixes[0].text) == ("region/preference", "審核")


def test_a_word_that_is_at_home_in_another_sense_is_converted_but_not_flagged(check):
    assert convert("請把檔案存到硬碟。", "zh-CN") == "请把文件存到硬盘。"
    assert convert("他把檔案交給了人事處。", "zh-CN") == "他把档案交给了人事处。"
    assert check("请把档案存到硬盘。", "zh-CN") == []


def test_a_lone_surrogate_is_passed_over(check):
    assert [f.text for f in check("\ud800這台電腦的硬盤\ud800還没修好。", "zh-TW")] == [
        "硬盤",
        "没",
    ]


def test_names_the_region(check):
    assert "中國大陸" in check("我的硬盤滿了。", "zh-TW")[0].message
    assert "香港" in check("雪櫃裡沒有東西。", "zh-TW")[0].message
    assert "Taiwan" in check("我的硬碟满了。", "zh-CN", language="en")[0].message


def test_only_a_sure_term_with_one_fix_is_safe(check):
    text = "這台電腦的硬盤裡有視頻，這個程序也要重新編譯。"
    assert [(f.text, f.safe) for f in check(text, "zh-TW")] == [
        ("硬盤", True),
        ("視頻", False),
        ("程序", False),
    ]


def test_tolerated_terms_need_high_sensitivity_or_an_imported_document(check):
    text = "我們會繼續收集反饋。"
    assert check(text, "zh-TW") == []
    assert [f.rule for f in check(text, "zh-TW", sensitivity="high")] == ["region/preference"]
    assert check(text + "鼠標、硬盤和內存都換了。", "zh-TW")[0].text == "反饋"


def test_low_sensitivity_leaves_two_sense_terms(check):
    assert check("這個程序編譯不過。", "zh-TW", sensitivity="low") == []


def test_domains_and_words_switch_terms_off(check):
    text = "他邊喝酸奶邊修鼠標。"
    assert [f.text for f in check(text, "zh-TW", disabled_domains=frozenset({"food"}))] == ["鼠標"]
    assert [f.text for f in check(text, "zh-TW", words=frozenset({"鼠標"}))] == ["酸奶"]


def test_a_users_table_adds_replaces_and_accepts(fix, tmp_path):
    table = tmp_path / "terms.tsv"
    rows = "\ufeff# ours\r\n工单?\t服務單\t\t客服\r\n视频\t影音\r\n鼠标\t滑鼠/鼠標\r\n"
    table.write_bytes(rows.encode())
    text = "客服的工單附了視頻和鼠標。工廠的工單不變。"
    right = "客服的服務單附了影音和鼠標。工廠的工單不變。"
    assert fix(text, "zh-TW", term_tables=(str(table),)) == right


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "No such file"),
        ("软件\t軟體".encode("gbk"), "UTF-8"),
        ("# a\n软件 軟體".encode(), ":2: expected tab-separated"),
        ("软件/\t軟體".encode(), "empty"),
        ("软件?\t軟體".encode(), "needs a cue"),
        ("软件?~\t軟體".encode(), "needs a cue"),
        ("软件?\t軟體\t\t@cooking".encode(), "@cooking is no cue"),
    ],
)
def test_a_bad_table_names_its_fault(check, tmp_path, content, cause):
    table = tmp_path / "terms.tsv"
    if content is not None:
        table.write_bytes(content)
    with pytest.raises(ZhubiError, match=cause):
        check("你好。", "zh-TW", term_tables=(str(table),))
