import pytest

from zhubi.cli import cache
from zhubi.cli.checker import Checker
from zhubi.settings import Settings


@pytest.fixture
def checked(project, monkeypatch):
    """The texts that reach the engine."""
    texts, check = [], Checker.check

    def noting(self, tasks, progress):
        texts.extend(task.text for task in tasks)
        return check(self, tasks, progress)

    monkeypatch.setattr(Checker, "check", noting)
    project.write("a.md", "先按装。")
    return texts


def entries(tmp_path):
    return [path for path in (tmp_path / "cache").rglob("*") if path.is_file()]


def test_only_what_changed_is_checked_again(project, checked):
    first = project.report()
    assert project.report() == first
    project.write("b.md", "去渡假。")
    project.report()
    assert checked == ["先按装。", "去渡假。"]


def test_new_settings_or_words_take_effect(project, checked):
    project.report()
    assert "dictionary" in project.report("--language=en")["findings"][0]["message"]
    project.write(".zhubi-words.txt", "按装\n")
    assert project.places() == []


def test_a_changed_model_or_named_file_misses(project, tmp_path, monkeypatch):
    model, table = project.write("data/model", "1"), project.write("terms.tsv", "1")
    monkeypatch.setenv("ZHUBI_DATA", str(model.parent))
    task = cache.Task("甲", "plain", Settings(term_tables=(str(table),)))
    for path in (model, table):
        cache.ResultCache().put(task, cache.Verdict("zh-CN", []))
        assert cache.ResultCache().get(task)
        path.write_text("22")
        assert cache.ResultCache().get(task) is None


@pytest.mark.parametrize(
    "damage",
    [lambda data: b"", lambda data: data[:-9], lambda data: data.replace(b": 1,", b": 2,")],
)
def test_a_damaged_entry_is_replaced(project, checked, tmp_path, damage):
    first = project.report()
    (entry,) = entries(tmp_path)
    entry.write_bytes(damage(entry.read_bytes()))
    assert project.report() == project.report() == first
    assert len(checked) == 2


def test_an_unwritable_cache_is_done_without(project, checked, tmp_path):
    (tmp_path / "cache").write_text("a file where the folder should be")
    result = project.run("check")
    assert (result.exit_code, result.stderr) == (1, "")


def test_no_cache_neither_reads_nor_writes(project, checked, tmp_path):
    project.report("--no-cache")
    assert entries(tmp_path) == []
    project.report()
    project.report("--no-cache")
    assert len(checked) == 3


def test_the_cache_is_bounded(project, tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "FOLDER_ENTRIES", 2)
    for number in range(60):
        project.write(f"{number}.md", f"第{number}章")
    project.report()
    assert 0 < len(entries(tmp_path)) <= 32
