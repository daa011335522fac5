import pytest

from zhubi.errors import ZhubiError
from zhubi.project.config import load_config
from zhubi.project.dictionary import add_entry, personal_dictionary_path, read_dictionary


@pytest.mark.parametrize(
    ("line", "words", "corrections"),
    [
        ("\u3000栖雾里\t", {"栖雾里"}, {}),
        ("# 按装#安装", set(), {}),
        ("栖雾里 # 地名", {"栖雾里"}, {}),
        ("C#语言", {"C#语言"}, {}),
        ("3\\#楼", {"3#楼"}, {}),
        ("按装#安装  # 常见", set(), {"按装": ["安装"]}),
        ("按装 # 安装", set(), {"按装": ["安装"]}),
        ("按装＃安装", set(), {"按装": ["安装"]}),
        ("丁青#丁腈#丁香", set(), {"丁青": ["丁腈", "丁香"]}),
        ("按装#安装\n按装", {"按装"}, {}),
        *((f"按装{m}滑鼠", {f"按装{m}滑鼠", "按装", "滑鼠"}, {}) for m in "、，,； \t\u3000"),
        ("禾序 10 nz", {"禾序 10 nz", "禾序"}, {}),
        ("Visual Studio 代码", {"Visual Studio 代码"}, {}),
        ("丁青#丁腈、丁香", set(), {"丁青": ["丁腈", "丁香"]}),
        ("按装、暗装#安装", set(), {"按装": ["安装"], "暗装": ["安装"]}),
        ("甲乙#甲、乙", set(), {"甲乙": ["甲、乙"]}),
        ("按装#安装\n按装、滑鼠", {"按装、滑鼠", "滑鼠"}, {"按装": ["安装"]}),
    ],
)
def test_lines(write, line, words, corrections):
    dictionary = read_dictionary(write("words.txt", line))
    assert (dictionary.words, dictionary.corrections) == (words, corrections)
    assert not dictionary.problems + dictionary.doubts


@pytest.mark.parametrize(
    "mark", ["→", " -> ", "=>", "－＞", "=", " = ", "：", "/", " ", "\t", "，"]
)
def test_a_correction_in_another_form_is_shown_the_right_one(write, mark):
    path = write("words.txt", f"禾序\n图标{mark}图示\n")
    dictionary = read_dictionary(path)
    (doubt,) = dictionary.doubts
    assert doubt.startswith(f"{path}: line 2: ") and "write 图标#图示 " in doubt
    assert (dictionary.words, dictionary.corrections) == ({"禾序", f"图标{mark}图示"}, {})


def test_half_a_correction_names_its_line(write):
    path = write("words.txt", "禾序\r\n按装#\r\n")
    (problem,) = read_dictionary(path).problems
    assert problem.startswith(f"{path}: line 2: ")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gb18030", "big5"])
@pytest.mark.parametrize("last", ["", "\r\n"])
def test_adding_a_word_once_changes_nothing_else(write, encoding, last):
    text = "# 本書的人名和地名\r\n王大明"
    path = write("words.txt", text + last, encoding)
    add_entry(path, "禾序")
    add_entry(path, "禾序")
    assert path.read_bytes() == f"{text}\r\n禾序\r\n".encode(encoding)


@pytest.mark.parametrize("entry", ["", "#", "甲\n乙", "按装#", "栖雾里"])
def test_an_entry_that_cannot_be_stored_is_refused(write, entry):
    path = write("words.txt", "# 本書的人名和地名\n", "big5")
    before = path.read_bytes()
    with pytest.raises(ZhubiError, match=r"words\.txt"):
        add_entry(path, entry)
    assert path.read_bytes() == before


def test_dictionaries_add_up_and_the_nearest_wins(write):
    add_entry(personal_dictionary_path(), "禾序")
    add_entry(personal_dictionary_path(), "渡假")
    write(".zhubi-words.txt", "渡假#度假\n按装#安装\n")
    nearest = write("part/.zhubi-words.txt", "按装\n")
    config = load_config(nearest.with_name("a.md"))
    assert config.settings.words == {"禾序", "按装"}
    assert config.settings.corrections == (("渡假", "度假"),)
    assert config.dictionary_path == nearest
