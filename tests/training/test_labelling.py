import pytest

from training.labelling import store
from training.labelling.sheets import Proposed, read_sheets, write_sheets

EDITS = [
    Proposed("請先按裝 Go 1 軟體。", 2, 3, "安"),
    Proposed("用 pip 装好的的库。", 5, 6, ""),
    Proposed("他给老人让坐。", 5, 6, "做"),
    Proposed("我觉得非常渴。", 6, 6, "望"),
]


@pytest.fixture
def sheets(tmp_path):
    write_sheets(EDITS, tmp_path)
    return tmp_path


def test_a_sheet_shows_each_edit_in_the_writers_own_text(sheets):
    assert (sheets / "000.txt").read_text(encoding="utf-8").splitlines() == [
        "1 請先⟦按→安⟧裝 Go 1 軟體。",
        "2 用 pip 装好的⟦的→⟧库。",
        "3 他给老人让⟦坐→做⟧。",
        "4 我觉得非常渴⟦→望⟧。",
    ]


def test_answers_come_back_by_digest_and_the_rest_is_false(sheets):
    assert read_sheets(sheets) == {}
    (sheets / "000.labels").write_text("real 1 2\n\nother: 3=座\n", encoding="utf-8-sig")
    labels = read_sheets(sheets)
    assert [labels[edit.key] for edit in EDITS] == ["real", "real", "other", "false"]
    assert labels[EDITS[2].key._replace(new="座")] == "real"
    store.save(labels, sheets / "labels.tsv")
    assert store.load(sheets / "labels.tsv") == labels
    assert "老人" not in (sheets / "labels.tsv").read_text(encoding="utf-8")


@pytest.mark.parametrize(("answer", "cause"), [("right 1", "'right'"), ("real 9", "no line '9'")])
def test_a_bad_answer_names_its_cause(sheets, answer, cause):
    (sheets / "000.labels").write_text(answer, encoding="utf-8")
    with pytest.raises(SystemExit, match=cause):
        read_sheets(sheets)


def test_more_sheets_never_replace_earlier_ones(sheets):
    write_sheets(EDITS[:1], sheets)
    assert sorted(path.name for path in sheets.glob("*.txt")) == ["000.txt", "001.txt"]


def test_the_committed_labels_are_well_formed():
    labels = store.load()
    assert len(labels) >= 40_000
    assert set(labels.values()) == set(store.VERDICTS)
    assert all(key.start <= key.end and len(key.digest) == 10 for key in labels)
