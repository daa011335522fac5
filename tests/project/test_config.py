import tomllib
from dataclasses import fields

import jsonschema
import pytest

from zhubi.errors import ZhubiError
from zhubi.project.config import disable_rule, load_config
from zhubi.project.keys import KEYS, rule_names
from zhubi.project.schema import settings_schema
from zhubi.settings import Settings

EVERYTHING = """
locale = "zh-TW"
sensitivity = "high"
language = "en"
fail-on = "info"
include = ["*.md"]
exclude = "old/"
encoding = "big5"
dictionaries = ["names.txt"]
words = ["禾序"]
corrections = { "渡假" = "度假" }
phrases = ["綠水青山"]
domain-model = "law.klm"
disabled-domains = ["computing"]
term-tables = ["terms.tsv"]
types = { note = "markdown" }
house-style = ["臺"]
latin-spacing = "always"
quotation-marks = "corner"
letter-width = "half"
rules = { date = "off" }

[[overrides]]
paths = ["hk/"]
locale = "zh-HK"
words = ["栖霧里"]
rules = { user = "hint" }
"""


@pytest.fixture
def everything(write):
    for name in ("names.txt", "law.klm", "terms.tsv"):
        write(name)
    return write("zhubi.toml", EVERYTHING).parent


def test_every_engine_setting_has_a_key(everything):
    config = load_config(everything / "a.md")
    assert (config.problems, set(config.origins)) == ((), set(KEYS))
    assert all(getattr(config.settings, f.name) != f.default for f in fields(Settings))
    assert config.settings.domain_model == str(everything / "law.klm")


def test_the_schema_takes_valid_settings_and_refuses_others():
    schema = settings_schema()
    jsonschema.validate(tomllib.loads(EVERYTHING), schema)
    jsonschema.validate({"rules": dict.fromkeys(rule_names(), "off")}, schema)
    for wrong in ({"locael": "auto"}, {"locale": "tw"}, {"overrides": [{"locale": "auto"}]}):
        with pytest.raises(jsonschema.ValidationError):
            jsonschema.validate(wrong, schema)


def test_an_override_replaces_choices_and_adds_to_words_and_rules(everything):
    settings = load_config(everything / "hk/a.md").settings
    assert (settings.locale, settings.words) == ("zh-HK", {"禾序", "栖霧里"})
    assert dict(settings.rules) == {"date": "off", "user": "hint"}


def test_flags_outrank_the_file_which_outranks_the_editor(write):
    path = write("zhubi.toml", 'locale = "zh-TW"\nsensitivity = "low"')
    editor = {"locale": "zh-CN", "language": "en"}
    settings = load_config(path, {"sensitivity": "high"}, editor).settings
    assert (settings.locale, settings.sensitivity, settings.language) == ("zh-TW", "high", "en")


def test_the_nearest_settings_win_and_other_tools_files_are_passed_over(write):
    write("zhubi.toml", 'locale = "zh-TW"\nsensitivity = "low"')
    write("a/pyproject.toml", '[tool.zhubi]\nlocale = "zh-HK"')
    write("a/b/pyproject.toml", "[tool.ruff]")
    write("a/b/c/pyproject.toml", "not toml")
    assert load_config(write("a/b/c/x.md")).settings == Settings(locale="zh-HK")


def test_without_a_file_the_defaults_hold():
    config = load_config(None)
    assert (config.settings, config.root, config.problems) == (Settings(), None, ())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('fail_on = "info"', 'fail_on: unknown key; did you mean "fail-on"?'),
        ('sensitivity = "hihg"', 'sensitivity: "hihg" is not one of low, normal, high; did you'),
        ("words = [1]", "words: expected text"),
        ("rules = []", "rules: expected a table"),
        ('[rules]\nspeling = "off"', 'rules.speling: unknown rule; did you mean "spelling"?'),
        ('[rules]\ndate = "warn"', 'rules.date: "warn" is not one of'),
        ('disabled-domains = ["fod"]', 'disabled-domains: "fod" is not one of'),
        ('encoding = "klingon"', "encoding: unknown encoding"),
        ('dictionaries = ["gone.txt"]', "dictionaries: no such file"),
        ('domain-model = "gone.klm"', "domain-model: no such file"),
        ('exclude = ["!"]', "exclude: not a path pattern"),
        ('[[overrides]]\nlocale = "zh-TW"', "overrides[1].paths: missing"),
        ('[[overrides]]\npaths = "*"\nlocal = "zh-TW"', "overrides[1].local: unknown key"),
        ("locale = zh-TW", "not valid TOML"),
    ],
)
def test_a_mistake_is_named_and_left_out(write, text, cause):
    path = write("zhubi.toml", text)
    config = load_config(path)
    (problem,) = config.problems
    assert problem.startswith(f"{path}: {cause}")
    assert config.settings == Settings()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_disabling_a_rule_changes_nothing_else(write, encoding, line_end):
    text = '# 这是我们这本书的设置\n[rules]\ndate = "info"  # 不要改\n'.replace("\n", line_end)
    path = write("zhubi.toml", text, encoding)
    disable_rule(load_config(path), "user/correction")
    assert path.read_bytes() == f'{text}"user/correction" = "off"{line_end}'.encode(encoding)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (".git/HEAD", ""),
        ("zhubi.toml", 'rules = { user = "off" }'),
        ("pyproject.toml", '[tool.zhubi]\nlocale = "auto"\n[project]\n[tool.ruff]\n'),
    ],
)
def test_a_rule_is_disabled_wherever_the_settings_are(write, name, text):
    write(name, text)
    path = write("part/a.md")
    disable_rule(load_config(path), "date")
    assert dict(load_config(path).settings.rules)["date"] == "off"
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize("encoding", ["gbk", "big5"])
def test_settings_are_read_in_the_encoding_that_they_name(write, encoding):
    path = write("zhubi.toml", f'encoding = "{encoding}"\nwords = ["禾序"]', encoding)
    assert load_config(path).settings.words == {"禾序"}


def test_an_unreadable_pyproject_with_our_table_is_not_passed_over(write):
    path = write("pyproject.toml", "[tool.zhubi]\n# \xeb\n", "latin-1")
    assert load_config(path).problems[0].startswith(f"{path}: ")


def test_broken_settings_are_not_overwritten(write):
    path = write("zhubi.toml", "locale =")
    with pytest.raises(ZhubiError, match="not valid TOML"):
        disable_rule(load_config(path), "date")
    assert path.read_text() == "locale ="


def test_files_that_do_not_exist_yet_are_watched(everything):
    names = ("hk/zhubi.toml", "hk/.zhubi-words.txt", "names.txt", "config/zhubi/words.txt")
    assert {everything / name for name in names} <= set(load_config(everything / "hk/a.md").watched)
