from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from zhubi import Proofreader, Settings
from zhubi.checks.families import all_rules
from zhubi.text.edits import apply_edits

EXAMPLES = Path(__file__).parents[2] / "examples"
PIECES = [
    *"的了是我在他们学习问题这個們説⼈〇𠮷😀，。！「」 \n\r*`[]A1\ufffc\ud7ff",
    "按装",
    "内荣",
    "迫不急待",
    "2月30日",
    "軟件",
    "可以可以",
]


def summary(text, **chosen):
    return [(f.text, f.fixes[0].text) for f in Proofreader(Settings(**chosen)).check(text)]


@pytest.mark.parametrize("rule", all_rules().values(), ids=all_rules())
def test_each_rule_flags_its_own_example(rule):
    style = ("账号",) if rule.name == "variant/house-style" else ()
    chosen = Settings(locale=rule.locale, house_style=style, corrections=(("丁青胶", "丁腈胶"),))
    chosen = replace(chosen, **dict([rule.needs] if rule.needs else []))
    found = [f for f in Proofreader(chosen).check(rule.wrong) if f.rule == rule.name]
    assert found
    if rule.right:
        assert apply_edits(rule.wrong, [edit for f in found for edit in f.edits]) == rule.right


def test_a_word_split_by_markup_is_one_word_and_keeps_it():
    assert summary("请先**按**装这个软件。") == [("按**装", "安**装")]


def test_the_users_entries_outrank_everything():
    assert summary("请先按装这个软件。", words=frozenset({"按装"})) == []
    assert summary("请先按装这个软件。", corrections=(("按装", "装好"),)) == [("按装", "装好")]


def test_a_correction_leaves_its_own_result_alone():
    assert summary("這個演算法和那個算法都很快。", corrections=(("算法", "演算法"),)) == [
        ("算法", "演算法")
    ]


def test_a_rule_outranks_its_family():
    rules = (("spelling", "off"), ("spelling/sound", "error"))
    found = Proofreader(Settings(rules=rules)).check("这个周未请先按装软件。")
    assert [(finding.text, finding.severity) for finding in found] == [("按装", "error")]


def test_front_matter_sets_the_locale_and_the_language_of_messages():
    (finding,) = Proofreader(Settings(locale="zh-CN")).check(
        "---\nlang: zh-TW\n---\n\n請先按裝。\n"
    )
    assert (finding.fixes[0].text, "疑為" in finding.message) == ("安裝", True)


def test_one_edit_leaves_one_sentence_to_check():
    proofreader = Proofreader()
    text = "".join(f"这是第{number}段的内容。\n\n" for number in range(200))
    proofreader.check(text)
    edited = proofreader.read(text.replace("第77段的", "第77段新的"))
    assert proofreader.unchecked(edited) == ["这是第77段新的内容。"]


def test_old_sentences_are_forgotten_once_there_are_more_than_the_spare():
    proofreader = Proofreader()
    first, *others = (f"这是第{number}段的内容。" for number in range(4))
    for text in (first, *others):
        proofreader.check(text)
    assert proofreader.unchecked(proofreader.read(others[-1]), spare=4) == []
    assert proofreader.unchecked(proofreader.read(first)) == []
    assert proofreader.unchecked(proofreader.read(others[-1]), spare=3) == []
    assert proofreader.unchecked(proofreader.read(first)) == [first]


def test_a_sentence_gets_the_same_flags_alone_as_in_a_batch():
    proofreader = Proofreader(Settings(sensitivity="high"))
    document = proofreader.read((EXAMPLES / "manuscript.zh-CN.md").read_text(encoding="utf-8"))
    sentences = proofreader.unchecked(document)
    together = proofreader.flag(sentences, "zh-CN")
    assert any(together)
    assert together == [proofreader.flag([sentence], "zh-CN")[0] for sentence in sentences]


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(
    st.lists(st.sampled_from(PIECES), max_size=30).map("".join),
    st.sampled_from(["zh-CN", "zh-TW", "zh-HK"]),
)
def test_findings_are_well_formed_in_any_text(text, locale):
    found = Proofreader(Settings(locale=locale, sensitivity="high")).check(text)
    assert all(first.end <= second.start for first, second in pairwise(found))
    for finding in found:
        assert finding.text == text[finding.start : finding.end] != ""
        assert len(finding.fixes) <= 5
        assert all(fix.text != finding.text and 0 <= fix.confidence <= 1 for fix in finding.fixes)


def test_edits_and_partial_checks_give_what_a_fresh_check_gives():
    kept = Proofreader()
    text = "".join(f"这是第{n}段，{'请先按装' if n % 9 else '请看'}软件。\n\n" for n in range(120))
    document = kept.read(text)
    next(kept.advance(document, batch=5))
    assert len(document.prose.fragments) > 2
    assert len(kept.findings(document)) == 4
    for edited in (
        text,
        "前言。\n\n" + text,
        text.replace("第50段，请先按装", "第50段"),
        text[700:],
    ):
        assert kept.check(edited) == Proofreader().check(edited)


def test_documents_checked_together_keep_their_own_locales():
    proofreader = Proofreader()
    texts = ["请先按装软件。", "請先按裝這個軟體。", "", "请先按装软件。"]
    together = proofreader.check_together([proofreader.read(text) for text in texts])
    assert together == [Proofreader().check(text) for text in texts]
    assert [found[0].fixes[0].text for found in together[:2]] == ["安装", "安裝"]


def test_two_families_do_not_fill_one_gap():
    found = summary("在2001年9月9这一天，我上了大学。", sensitivity="high")
    assert found == [("2001年9月9", "2001年9月9日")]
