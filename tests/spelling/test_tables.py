import marisa_trie
import pytest

from training.terms import glossary_terms
from zhubi.checks.spelling.edits import Edit, Slip, applied, edit_between
from zhubi.checks.spelling.listed.clues import clued_edits
from zhubi.checks.spelling.listed.glossary import Glossary, as_heard
from zhubi.checks.spelling.listed.misspellings import misspellings
from zhubi.language.resources import read_table
from zhubi.language.scripts import HAN_RUN, fold
from zhubi.language.tokens import token_text


@pytest.mark.parametrize(
    ("name", "columns"),
    [("errata", 3), ("accepted", 2), ("confusables", 1), ("reduplicated", 1), ("misspellings", 2)],
)
def test_tables_are_sorted_and_list_nothing_twice(name, columns):
    keys = [row[0] for row in read_table(f"spelling/{name}.tsv", columns)]
    assert keys == sorted(set(keys))


def glossary_of(*terms):
    return Glossary(marisa_trie.BytesTrie((as_heard(term), term.encode()) for term in terms))


def test_listed_forms_are_folded_and_differ_from_their_words():
    pairs = [(wrong, entry.right) for wrong, entry in misspellings().errata.items()]
    for right, wrongs in read_table("spelling/misspellings.tsv", 2):
        pairs += [(wrong, right) for wrong in wrongs.split()]
    assert [
        pair for pair in pairs if pair[0] == pair[1] or fold("".join(pair)) != "".join(pair)
    ] == []


def test_glossary_terms_are_folded_listed_once_and_no_errors():
    terms = [term.text for term in glossary_terms()]
    assert len(set(terms)) == len(terms)
    assert [term for term in terms if fold(term) != term or not HAN_RUN.fullmatch(term)] == []
    assert misspellings().errata.keys().isdisjoint(terms)


@pytest.mark.parametrize(
    ("text", "bounds", "mended"),
    [
        ("用线断树求和", range(7), ["用线段树求和"]),
        ("用线段树求和", range(7), []),
        ("用线断树求和", [0, 2, 3, 4, 6], []),  # it starts inside a word
        ("用现断数求和", range(7), []),  # too little of it is there
        ("交给编译器", range(6), []),  # a term in its own right
    ],
)
def test_glossary_mends_only_words_that_sound_like_a_term(text, bounds, mended):
    edits = glossary_of("线段树", "编译期", "编译器").search(text, bounds).mendings
    assert [applied(text, [edit]) for edit in edits] == mended


def test_glossary_marks_the_longest_term_at_each_place():
    at, across, _ = glossary_of("线段树", "线段树合并").search("线段树合并用线段树", range(10))
    assert at.tolist() == [5, 5, 5, 5, 5, 0, 3, 3, 3]
    assert across.tolist() == [0, 5, 5, 5, 5, 0, 0, 3, 3]


def test_no_correction_is_itself_an_error():
    rights = {wrong: entry.right for wrong, entry in misspellings().errata.items()}
    assert [right for right in rights.values() if any(wrong in right for wrong in rights)] == []


def test_no_error_is_accepted_everywhere():
    everywhere = {
        form
        for forms, locales in read_table("spelling/accepted.tsv", 2)
        if not locales
        for form in fold(forms).split()
    }
    assert everywhere.isdisjoint(misspellings().errata)


@pytest.mark.parametrize(
    ("text", "guarded"),
    [
        ("一但下雨就取消", False),
        ("想法不统一但可以谈", True),
        ("这跟本公司无关", True),
        ("他跟本不知道", False),
    ],
)
def test_guards_tell_an_error_from_a_chance_meeting(text, guarded):
    ((start, end, entry),) = (
        match for match in misspellings().matches(text) if match[2].is_erratum
    )
    assert entry.is_guarded(text, 0, len(text), start, end) == guarded


@pytest.mark.parametrize("row", read_table("spelling/clues.tsv", 5), ids=lambda row: row[-1])
def test_each_clue_mends_its_example_once(row):
    wrong, right, *_, example = row
    example = token_text(example)
    (edit,) = clued_edits(example)
    assert edit[2:] == edit_between(0, wrong, right)[2:]
    assert not list(clued_edits(applied(example, [edit])))


@pytest.mark.parametrize(
    ("old", "new", "edit"),
    [
        ("按装", "安装", Edit(5, 6, "安", Slip.CHARACTER)),
        ("煤油", "没有", Edit(5, 7, "没有", Slip.WORD)),
        ("虑考", "考虑", Edit(5, 7, "考虑", Slip.SWAPPED)),
        ("浏器", "浏览器", Edit(6, 6, "览", Slip.MISSING)),
        ("可以可以", "可以", Edit(7, 9, "", Slip.DOUBLED)),
        ("可的以", "可以", Edit(6, 7, "", Slip.EXTRA)),
    ],
)
def test_a_listed_form_gives_the_least_edit(old, new, edit):
    assert edit_between(5, old, new) == edit
