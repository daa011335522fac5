import pytest

from zhubi import convert

HEAD = "|---|---|\n"


@pytest.mark.parametrize(
    ("to", "text", "converted"),
    [
        ("zh-TW", "大陆叫“软件”，台湾叫“软体”。", "大陸叫“軟件”，台灣叫“軟體”。"),
        ("zh-TW", "鼠标（台湾称滑鼠）需要软件。", "鼠標（台灣稱滑鼠）需要軟體。"),
        ("zh-CN", "台灣的「滑鼠」就是大陸的「鼠標」。", "台湾的「滑鼠」就是大陆的「鼠标」。"),
        ("zh-CN", "这种程序在台湾称为“軟體”。", "这种程序在台湾称为“軟體”。"),
        ("zh-CN", "「頭發」應作「頭髮」。", "「頭發」应作「頭髮」。"),
        ("zh-TW", "「皇後」是錯誤的寫法。", "「皇後」是錯誤的寫法。"),
        ("zh-TW", "“发”是简体字。", "“发”是簡體字。"),
        ("zh-TW", "常见的错别字有“按装”。", "常見的錯別字有“按裝”。"),
        ("zh-TW", "他说：“这个软件很好。”", "他說：“這個軟體很好。”"),
        ("zh-TW", "点击“打印机”图标。", "點選“印表機”圖示。"),
    ],
)
def test_a_mentioned_word_keeps_what_the_sentence_says_of_it(to, text, converted):
    assert convert(text, to).replace("臺", "台").replace("點擊", "點選") == converted


@pytest.mark.parametrize("to", ["zh-CN", "zh-TW"])
@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("| 大陆 | 台灣 |\n", "| 软件 | 軟體 |\n| 鼠标 | 滑鼠 |\n| 内存 | 記憶體 |\n"),
        ("| 简体 | 繁體 |\n", "| 发 | 發、髮 |\n| 后 | 後 |\n"),
    ],
)
def test_a_table_in_both_scripts_stays(to, header, rows):
    converted = convert(f"{header}{HEAD}{rows}\n这个软件很好，那個軟體不好。\n", to)
    assert rows in converted
    assert converted.count("软件" if to == "zh-CN" else "軟體") == 2 + ("软件" in rows)


def test_a_table_in_one_script_changes_script_but_not_terms():
    text = f"| 大陆用语 | 台湾用语 |\n{HEAD}| 软件 | 软体 |\n| 打印机 | 印表机 |\n"
    assert convert(text, "zh-TW").endswith("| 軟件 | 軟體 |\n| 打印機 | 印表機 |\n")
