import pytest

from zhubi.project.config import load_config


@pytest.mark.parametrize(
    ("line", "cause", "right"),
    [
        ("locale = “zh-TW”", "straight quotes", 'locale = "zh-TW"'),
        ('locale = "zh-TW”', "straight quotes", 'locale = "zh-TW"'),
        ("locale = 「zh-TW」 # “台湾”", "straight quotes", 'locale = "zh-TW" # “台湾”'),
        ('words = ["甲，“乙”"，"丙"]', "half-width", 'words = ["甲，“乙”","丙"]'),
        ("words ＝ 【“甲”、“乙”】", "quotes, and TOML", 'words = ["甲","乙"]'),
        ('locale\u3000= "zh-TW"', "half-width", 'locale = "zh-TW"'),
        ('corrections = { 按装 = "安装" }', "needs quotes", 'corrections = { "按装" = "安装" }'),
        ("corrections.按装 = 安装", "text needs quotes", 'corrections."按装" = "安装"'),
        ('rules.region/term = "off"', "needs quotes", 'rules."region/term" = "off"'),
        ("locale: zh-TW", "followed by =", 'locale = "zh-TW"'),
        ('exclude = ["docs\\old"]', "paths take /", 'exclude = ["docs/old"]'),
    ],
)
def test_a_slip_is_named_and_mended(write, line, cause, right):
    path = write("zhubi.toml", f"# 设置\n{line}\n")
    (problem,) = load_config(path.parent).problems
    assert problem.startswith(f"{path}: not valid TOML: line 2: ")
    assert cause in problem
    assert problem.endswith(f"; write {right}")
    assert not load_config(write("zhubi.toml", right).parent).problems


def test_a_slip_in_a_long_list_is_mended_though_another_follows(write):
    path = write("zhubi.toml", 'words = [\n  "甲"，\n  "乙"，\n]\n')
    (problem,) = load_config(path.parent).problems
    assert "line 2" in problem and problem.endswith('write "甲",')


def test_another_error_keeps_the_parsers_words(write):
    path = write("zhubi.toml", 'locale = "zh-TW"\nlocale = "zh-CN"\n')
    (problem,) = load_config(path.parent).problems
    assert "not valid TOML: Cannot overwrite" in problem
