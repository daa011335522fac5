import shutil
from pathlib import Path

import pytest

from zhubi.checks.idiom.phrases import shipped_phrases
from zhubi.checks.idiom.tables import misspellings
from zhubi.errors import DataError
from zhubi.language.resources import data_dir, read_table
from zhubi.language.scripts import fold

OWN_PHRASES = Path(__file__).parents[2] / "training" / "idioms" / "phrases.txt"


@pytest.fixture(scope="module")
def listed():
    return [fold(row[0]) for row in read_table("idioms/phrases.tsv", 3)]


@pytest.mark.parametrize(
    "path", [OWN_PHRASES, *(data_dir() / "idioms").glob("*.tsv")], ids=lambda path: path.name
)
def test_tables_are_sorted_without_duplicates(path):
    lines = path.read_text(encoding="utf-8").splitlines()[1:]
    assert lines == sorted(lines)
    assert len({line.split("\t")[0] for line in lines}) == len(lines)


def test_the_list_is_large_and_has_each_phrase_once(listed):
    assert shipped_phrases().sought.sum() >= 30_000
    assert len(set(listed)) == len(listed) == len(shipped_phrases())


def test_both_scripts_spell_the_same_phrase():
    assert all(
        fold(hant) == fold(hans) for hans, _, hant in read_table("idioms/phrases.tsv", 3) if hant
    )


def test_misspellings_are_not_listed_and_lead_to_listed_phrases(listed):
    assert set(misspellings()).isdisjoint(listed)
    assert {fold(entry.right) for entry in misspellings().values()} <= set(listed)


def test_the_list_was_rebuilt_after_the_last_addition(listed):
    assert set(fold(OWN_PHRASES.read_text(encoding="utf-8")).splitlines()[1:]) <= set(listed)


def test_a_damaged_list_is_reported(tmp_path, monkeypatch):
    shutil.copytree(data_dir() / "idioms", tmp_path / "idioms")
    (tmp_path / "idioms" / "phrases.tsv").write_text("#\n画蛇添足\n", encoding="utf-8")
    monkeypatch.setenv("ZHUBI_DATA", str(tmp_path))
    with pytest.raises(DataError, match="damaged"):
        shipped_phrases.__wrapped__()
