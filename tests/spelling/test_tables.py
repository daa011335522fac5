import pytest

from zhubi.checks.spelling.clues import clued_edits
from zhubi.checks.spelling.corrector import Ranked
from zhubi.checks.spelling.edits import Edit, Slip, applied
from zhubi.checks.spelling.errata import errata
from zhubi.checks.spelling.glossary import Glossary, glossary
from zhubi.checks.spelling.nudges import weighed
from zhubi.language.resources import read_table
from zhubi.language.scripts import HAN_RUN, fold
from zhubi.language.tokens import token_text


@pytest.mark.parametrize(
    ("name", "columns"), [("errata", 3), ("accepted", 2), ("confusables", 1), ("reduplicated", 1)]
)
def test_tables_are_sorted_and_list_nothing_twice(name, columns):
    keys = [row[0] for row in read_table(f"spelling/{name}.tsv", columns)]
    assert keys == sorted(set(keys))


def test_glossary_terms_are_folded_listed_once_and_no_errors():
    terms = glossary().terms
    assert len(set(terms)) == len(terms)
    assert [term for term in terms if fold(term) != term or not HAN_RUN.fullmatch(term)] == []
    assert errata().rights.keys().isdisjoint(terms)


@pytest.mark.parametrize(
    ("text", "bounds", "mended"),
    [
        ("用线断树求和", range(7), ["用线段树求和"]),
        ("用线段树求和", range(7), []),
        ("用线断树求和", [0, 2, 3, 4, 6], []),  # it starts inside a word
        ("用现断数求和", range(7), []),  # too little of it is there
        ("交给编译器", range(6), []),  # a word in its own right
    ],
)
def test_glossary_mends_only_words_that_sound_like_a_term(text, bounds, mended):
    edits = Glossary(["线段树", "编译期"]).mendings(text, bounds)
    assert [applied(text, [edit]) for edit, _ in edits] == mended


def test_glossary_marks_the_longest_term_at_each_place():
    at, across = Glossary(["线段", "线段树"]).lengths("用线段树和线段")
    assert (at.tolist(), across.tolist()) == ([0, 3, 3, 3, 0, 2, 2], [0, 0, 3, 3, 0, 0, 2])


def test_no_correction_is_itself_an_error():
    rights = errata().rights
    assert [right for right in rights.values() if any(wrong in right for wrong in rights)] == []


def test_no_error_is_accepted_everywhere():
    everywhere = {
        form
        for forms, locales in read_table("spelling/accepted.tsv", 2)
        if not locales
        for form in fold(forms).split()
    }
    assert everywhere.isdisjoint(errata().rights)


@pytest.mark.parametrize(
    ("text", "count"),
    [("一但下雨就取消", 1), ("想法不统一但可以谈", 0), ("这跟本公司无关", 0), ("他跟本不知道", 1)],
)
def test_guards_tell_an_error_from_a_chance_meeting(text, count):
    assert len(list(errata().edits(text))) == count


@pytest.mark.parametrize("row", read_table("spelling/clues.tsv", 5), ids=lambda row: row[-1])
def test_each_clue_mends_its_example_once(row):
    wrong, right, *_, example = row
    example = token_text(example)
    ((edit, _),) = clued_edits(example)
    assert (example[edit.start : edit.end], edit.new) == (wrong, right)
    assert not list(clued_edits(applied(example, [edit])))


@pytest.mark.parametrize(
    ("text", "edit", "direction"),
    [
        ("他很惭地走了", Edit(3, 3, "愧", Slip.MISSING), 1),
        ("他很好地走了", Edit(3, 3, "看", Slip.MISSING), 0),
        ("不妨设它为零", Edit(3, 3, "置", Slip.MISSING), 0),
        ("他叫林澈", Edit(3, 3, "清", Slip.MISSING), 0),
        ("打开浏器看看", Edit(3, 3, "览", Slip.MISSING), 1),
        ("连接服器失败", Edit(2, 2, "伺", Slip.MISSING), 0),  # Taiwan's word
        ("变量要先初始", Edit(6, 6, "化", Slip.MISSING), 0),
        ("保护只是产权", Edit(2, 4, "知识", Slip.WORD), 1),
        ("禾澄公司", Edit(0, 1, "和", Slip.CHARACTER), -1),
    ],
)
def test_half_words_long_words_and_names_tip_the_scale(text, edit, direction):
    ((_, odds),) = weighed(text, [Ranked(edit, 0.0)], traditional=False)
    assert (odds > 0) - (odds < 0) == direction


@pytest.mark.parametrize(("new", "first"), [("思", "考虑"), ("率", "率")])
def test_a_swap_outranks_only_a_character_that_sounds_different(new, first):
    character, swap = Edit(2, 3, new, Slip.CHARACTER), Edit(2, 4, "考虑", Slip.SWAPPED)
    scored = [Ranked(character, 1.0), Ranked(swap, -2.0)]
    assert weighed("认真虑考", scored, traditional=False)[0].edit.new == first


def test_the_words_around_a_fragment_choose_its_other_half():
    scored = [Ranked(Edit(2, 2, new, Slip.MISSING), odds) for new, odds in (("舞", -3), ("重", -2))]
    first, second = weighed("她的蹈很优美", scored, traditional=False)
    assert first.edit.new == "舞"
    assert first.log_odds > 0 > second.log_odds
