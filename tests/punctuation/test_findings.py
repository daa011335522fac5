"""How punctuation findings stand beside others, and the one that gathers half-width marks."""

from zhubi.checks.punctuation.check import PunctuationCheck
from zhubi.text.edits import apply_edits

NARROW = "今天天气很好,我们去公园吧.\n\n"
WIDE = "今天天气很好，我们去公园吧。\n\n"


def test_default_findings_are_advice_until_a_severity_is_chosen(punctuation):
    def kinds(*rules):
        return {(f.severity, f.advisory, f.safe) for f in punctuation.check(NARROW, rules=rules)}

    assert kinds() == {("info", True, False)}
    assert kinds(("punctuation", "info")) == {("info", False, True)}
    assert kinds(("punctuation/half-width", "error")) == {("error", False, True)}
    assert kinds(("punctuation/half-width", "off")) == set()


def test_a_habit_is_one_finding_that_fixes_every_mark(punctuation):
    text = NARROW * 200 + "`a,中`"
    (finding,) = punctuation.check(text)
    assert (finding.start, finding.text, len(finding.also)) == (6, ",", 399)
    assert "400" in finding.message
    assert apply_edits(text, finding.edits) == WIDE * 200 + "`a,中`"


def test_slips_among_full_width_marks_stay_apart(punctuation):
    assert len(punctuation.check(NARROW * 5 + WIDE * 20)) == 10


def test_the_gathered_fix_spares_what_comments_switch_off(punctuation):
    spared = f"<!-- zhubi-disable punctuation -->\n\n{NARROW}<!-- zhubi-enable -->\n\n"
    text = spared + NARROW * 5 + spared
    assert len(punctuation.check(text)) == 1
    assert punctuation.fixed(text) == spared + WIDE * 5 + spared


def test_punctuation_gives_way_even_to_a_hint(punctuation):
    chosen = {
        "corrections": (("很好,", "真好，"),),
        "rules": (("user", "hint"), ("punctuation", "error")),
    }
    assert [(f.text, f.severity) for f in punctuation.check(NARROW, **chosen)] == [
        ("很好,", "hint"),
        (".", "error"),
    ]
    assert punctuation.fixed(NARROW * 5, **chosen) == WIDE.replace("很", "真") * 5


def test_an_edit_has_one_part_of_a_book_read_again(punctuation, monkeypatch):
    book = "".join(f"第{number}段（很短）写完了。\n\n" for number in range(2000))
    proofreader, read, again = punctuation.proofreader(), PunctuationCheck._read, []
    assert proofreader.check(book) == []
    monkeypatch.setattr(PunctuationCheck, "_read", lambda *a: again.append(1) or read(*a))
    edited = book.replace("第999段（很短）", "第999段（很短了")
    assert [f.start for f in proofreader.check(edited)] == [edited.index("（很短了")]
    assert len(again) == 1


def test_a_mark_shown_as_an_example_is_spared_deep_in_a_book(punctuation):
    example = "错误：今天天气很好,我们去公园吧。\n\n正确：今天天气很好，我们去公园吧。\n\n"
    slips = "他来了,我们就走了。\n\n" * 400
    assert punctuation.fixed(slips + example + slips) == example.join(
        [slips.replace(",", "，")] * 2
    )
