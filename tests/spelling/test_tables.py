import pytest

from zhubi.checks.spelling.clues import clued_edits, nudged
from zhubi.checks.spelling.corrector import Ranked
from zhubi.checks.spelling.edits import Edit, Slip, applied
from zhubi.checks.spelling.errata import errata
from zhubi.language.resources import read_table
from zhubi.language.scripts import fold


@pytest.mark.parametrize(
    ("name", "columns"), [("errata", 3), ("accepted", 2), ("confusables", 1), ("reduplicated", 1)]
)
def test_tables_are_sorted_and_list_nothing_twice(name, columns):
    keys = [row[0] for row in read_table(f"spelling/{name}.tsv", columns)]
    assert keys == sorted(set(keys))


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
    ((edit, _),) = clued_edits(example)
    assert (example[edit.start : edit.end], edit.new) == (wrong, right)
    assert not list(clued_edits(applied(example, [edit])))


@pytest.mark.parametrize(
    ("text", "edit", "direction"),
    [
        ("他很惭地走了", Edit(3, 3, "愧", Slip.MISSING), 1),
        ("他很好地走了", Edit(3, 3, "看", Slip.MISSING), 0),
        ("禾澄公司", Edit(0, 1, "和", Slip.CHARACTER), -1),
    ],
)
def test_half_words_and_names_tip_the_scale(text, edit, direction):
    odds = nudged(text, Ranked(edit, 0.0)).log_odds
    assert (odds > 0) - (odds < 0) == direction
