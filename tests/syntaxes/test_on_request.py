"""What `test_samples` cannot show of these formats: escapes, locales and editors' comments."""

import ast
import json
from html.parser import HTMLParser

import pytest
import yaml

from zhubi import Proofreader, Settings, ZhubiError, convert
from zhubi.checks.families import all_rules
from zhubi.syntaxes import extract_prose, syntax_of, syntax_of_language, verify
from zhubi.text.edits import Edit, apply_edits

AWKWARD = "安\"'<&\\装"


def proofreader(*families, right="安装"):
    rules = ((rule, "off") for rule in all_rules() if not rule.startswith(("user/", *families)))
    return Proofreader(Settings(corrections=(("按装", right),), rules=tuple(rules)))


def fixed(text, syntax, right):
    (finding,) = proofreader(right=right).check(text, syntax)
    return apply_edits(text, (Edit(finding.start, finding.end, f.text) for f in finding.fixes[:1]))


def from_html(text):
    found = []
    parser = HTMLParser()
    parser.handle_data = found.append
    parser.handle_starttag = lambda _, attributes: found.extend(value for _, value in attributes)
    parser.feed(text)
    parser.close()
    return "".join(found)


@pytest.mark.parametrize(
    ("syntax", "text", "parse"),
    [
        ("json", '"先按装"', json.loads),
        ("json", json.dumps("先按装"), json.loads),
        ("yaml", "- 先按装", lambda text: yaml.safe_load(text)[0]),
        ("yaml", "- '先按装'", lambda text: yaml.safe_load(text)[0]),
        ("yaml", yaml.safe_dump(["先按装"]), lambda text: yaml.safe_load(text)[0]),
        ("yaml", "- |-\n  先按装", lambda text: yaml.safe_load(text)[0]),
        ("html", "<p>先按装</p>", from_html),
        ("html", '<img alt="先按装">', from_html),
        ("html", "<img alt='先&#25353;装'>", from_html),
        ("html", "<img alt=先按装>", from_html),
        ("vtt", "WEBVTT\n\n00:01.000 --> 00:02.000\n先按装", lambda text: from_html(text)[-8:]),
        ("po", 'msgid "a"\nmsgstr "先按装"', lambda text: json.loads(text.split("msgstr")[1])),
        ("py", '"""先按装"""', ast.literal_eval),
    ],
)
def test_a_fix_is_escaped_so_that_another_parser_reads_it(syntax, text, parse):
    result = fixed(text, syntax, AWKWARD)
    assert parse(result) == f"先{AWKWARD}"
    assert result.isascii() == text.isascii()


@pytest.mark.parametrize(
    ("syntax", "text", "right"),
    [
        ("yaml", "a: 先按装", "安: 装"),
        ("yaml", "a: 按装好", "*安装"),
        ("yaml", "a: [先按装]", "安,装"),
        ("c", "/* 先按装 */", "安*/装"),
        ("py", 'r"""先按装"""', '安装"'),
        ("po", '#, c-format\nmsgid "a"\nmsgstr "先按装"', "安装%"),
        ("srt", "1\n00:00:01,000 --> 00:00:02,000\n先按装", "<b>安装"),
    ],
)
def test_a_fix_that_cannot_be_escaped_is_not_offered(syntax, text, right):
    assert fixed(text, syntax, right) == text != fixed(text, syntax, "安装")


@pytest.mark.parametrize(
    ("path", "syntax"),
    [
        ("zh-TW.json", "json:zh-tw"),
        ("messages_zh_Hant_HK.yml", "yaml:zh-hant-hk"),
        ("film.cht.srt", "subtitles:zh-cht"),
        ("locale/zh_CN/LC_MESSAGES/app.po", "gettext:zh-cn"),
        ("i18n/ja/index.html", "html:ja"),
        ("ninja.json", "json"),
        ("zh-TW/a/b/data.json", "json"),
        ("a.MJS", "code:jsx"),
    ],
)
def test_a_path_gives_the_locale_or_the_language(path, syntax):
    assert syntax_of(path) == syntax


def test_a_buffer_without_a_name_goes_by_its_language():
    assert [*map(syntax_of_language, ("shellscript", "yaml"))] == ["code:bash", "yaml"]


def test_any_language_that_pygments_knows_can_be_added():
    syntax = syntax_of("a.zig", {"zig": "code"})
    assert extract_prose('// 注释\nconst a = "文字";', syntax).text == "注释"
    with pytest.raises(ZhubiError, match='no programming language is known as "qqq"'):
        verify("", syntax_of("a.qqq", {"qqq": "code"}))


@pytest.mark.parametrize(
    ("syntax", "code"),
    [
        ("kt", 'val a = "${"//字串"}"\n// 注释'),
        ("swift", 'let a = #"字串 " // 字串"# // 注释'),
        ("php", "<?php f(<<<E\n// 字串\n  E); // 注释 ?>字串"),
        ("js", "a = <p>字串 // 字串</p>;\n// 注释"),
        ("cs", 'var a = @"字串""//字串"; // 注释'),
        ("py", 'class A: a: "字串"\ndef f(a=lambda: "字串"): "注释"\ndef g():\n  f"字串"'),
    ],
)
def test_a_string_that_looks_like_a_comment_is_left_alone(syntax, code):
    assert extract_prose(code, syntax).text == "注释"


def test_broken_yaml_is_refused_if_the_fault_hides_chinese():
    verify("# 注释\na: @b # 注释\nc: 文字\n", "yaml")
    with pytest.raises(ZhubiError, match="line 2: not valid YAML: found character"):
        verify("a:\n\tb: 文字\nc: 文字\n", "yaml")


# Each has one character in the wrong script for its place.
HANS, HANT = "雨还在繼续下。", "雨還在繼续下。"


@pytest.mark.parametrize(
    ("syntax", "text"),
    [
        ("yaml", f"zh-CN:\n  a:\n  - {HANS}\nzh_TW:\n  a: {HANT}\nja:\n  a: 継続と繼续\n"),
        ("yaml", f"zh-CN:\n  a: @\n  b: {HANS}\nzh-TW:\n  a: @\n  b: [{HANT}]\n"),
        ("json", f'{{"title_zh_CN": "{HANS}", "titleZhTW": "{HANT}"}}'),
        ("json:zh-cn", f'[{{"a": "{HANS}"}}, {{"a": ["{HANT}"], "locale": "zh-TW"}}]'),
        ("json:zh-cn", f'{{"a": "{HANS}", "b": "繁體中文", "zh-TW": ["繁体中文", "{HANT}"]}}'),
        ("html", f'<html lang="zh-Hans"><p>{HANS}<p lang="zh-Hant">{HANT}<p>还在下。'),
    ],
)
def test_each_part_is_checked_in_its_own_locale(syntax, text):
    findings = proofreader("script/").check(text, syntax)
    assert [f.rule for f in findings] == ["script/traditional", "script/simplified"]
    assert [text[f.start : f.end] for f in findings] == ["繼续", "繼续"]


@pytest.mark.parametrize(
    ("syntax", "text"),
    [
        ("gettext:zh-cn", 'msgid ""\nmsgstr "Language: zh_HK\\n"\nmsgid "a"\nmsgstr "文字"'),
        ("subtitles", "WEBVTT\nLanguage: zh-HK\n\n00:01.000 --> 00:02.000\n文字"),
        ("html", '<html lang="en"><title>题</title><div lang="zh-HK">文字</div>'),
        ("yaml", "zh-HK:\n  a: 文字"),
        ("json:zh-hk", '["文字"]'),
    ],
)
def test_a_file_gives_its_own_locale(syntax, text):
    document = proofreader().read(text, syntax)
    assert document.locale == "zh-HK" and "文字" in document.prose.text


def test_converting_leaves_the_parts_for_other_locales():
    text = "title: 软件\nzh-CN: 软件\nzh-TW: 软件\n"
    assert convert(text, "zh-TW", syntax="yaml") == "title: 軟體\nzh-CN: 软件\nzh-TW: 軟體\n"


@pytest.mark.parametrize(
    ("syntax", "text"),
    [
        ("html", '<p>先按装，\n<img alt="再按装">\n又按装</p>'),
        (
            "vtt",
            "WEBVTT\n\na\n00:01.000 --> 00:02.000\n你好\n先按装\n\n00:02.000 --> 00:03.000\n按装",
        ),
        ("po", '#: a.c\nmsgid "a"\nmsgstr ""\n"先按装"\nmsgid "b"\nmsgstr "再按装"\n'),
        ("yaml", "a:\n  b: |\n    你好\n\n    先按装\n  c:\n  - 再按装\n"),
        ("json", '// 注释\n{\n  "a": "先按装",\n  "b": "再按装"\n}'),
        ("c", "/* 先按装 */ int a;\n// 再按装\n"),
        ("py", '"""先按装\n\n再按装"""\n# 又按装\n'),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_an_editors_comment_switches_off_its_finding_alone(syntax, text, line_end):
    text, checker = text.replace("\n", line_end), proofreader()
    findings, prose = checker.check(text, syntax), extract_prose(text, syntax)
    assert len(findings) == text.count("按装")
    for finding in findings:
        after = apply_edits(text, [prose.writer.disabling(finding.start, finding.rule)])
        assert len(checker.check(after, syntax)) == len(findings) - 1
        assert extract_prose(after, syntax).text == prose.text
        assert after.count("\n") == after.count(line_end)


@pytest.mark.parametrize(("syntax", "text"), [("json", '{\n"a": "按装"}'), ("html", "<title>按装")])
def test_no_comment_is_offered_where_it_would_do_harm(syntax, text):
    assert extract_prose(text, syntax).writer.disabling(text.index("按"), "user") is None
