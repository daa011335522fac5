import sys

import pexpect
import pytest

TEXT = "先按装甲。\n\n再按装乙。\n\n既使下雨。\n\n既使下雪。\n\n去渡假吧。\n\n想渡假吗。\n"


@pytest.fixture
def terminal(project):
    if sys.platform == "win32":
        pytest.skip("needs a pseudo-terminal")
    project.write("a.md", TEXT)
    program, *arguments = project.program
    child = pexpect.spawn(program, [*arguments, "check", "--interactive"], encoding="utf-8")
    child.timeout = 120
    yield child
    child.close(force=True)


def answer(terminal, *replies):
    for reply in replies:
        terminal.expect_exact(["\n> ", "改为："])
        terminal.sendline(reply)


def finish(terminal):
    terminal.expect(pexpect.EOF)
    terminal.close()
    return terminal.exitstatus


def test_every_choice_at_a_terminal(project, terminal):
    terminal.expect_exact("100%")
    answer(terminal, "7", "1", "e", "组装", "a", "i", "")
    assert finish(terminal) == 1
    assert "发现 1 处问题" in terminal.before
    assert project.read("a.md") == TEXT.replace("按装甲", "安装甲").replace("按装乙", "组装乙")
    assert project.places() == [("a.md", 11)]


def test_quitting_keeps_the_fixes_so_far(project, terminal):
    answer(terminal, "y", "q")
    assert finish(terminal) == 1
    assert project.read("a.md") == TEXT.replace("按装甲", "安装甲")


def test_ctrl_c_leaves_the_file_whole(project, terminal):
    answer(terminal, "1")
    terminal.expect_exact("\n> ")
    terminal.sendintr()
    assert (finish(terminal), project.read("a.md")) == (130, TEXT)
    assert "Traceback" not in terminal.before


def test_with_nobody_to_answer_it_says_so(project):
    project.write("a.md", TEXT)
    result = project.run("check", "--interactive")
    assert (result.exit_code, project.read("a.md")) == (2, TEXT)
    assert "no terminal" in result.stderr


def review(project, *answers, options=()):
    return project.run("check", "--interactive", *options, stdin="\n".join(answers) + "\n")


def test_full_width_answers_are_taken_and_a_replacement_stays_as_typed(project):
    project.write("a.md", TEXT)
    result = review(project, "１", "ｅ", "ＡＢ", "ｎ", "Ｙ\u3000", "ｑ")
    assert "zhubi:" not in result.stderr
    fixed = TEXT.replace("按装甲", "安装甲").replace("按装乙", "ＡＢ乙")
    assert project.read("a.md") == fixed.replace("既使下雪", "即使下雪")


def test_undo_takes_back_every_kind_of_answer(project):
    project.write("a.md", TEXT)
    words = project.read(".zhubi-words.txt")
    result = review(project, "u", "1", "i", "a", "n", *"uuuu", "n", "1", "q")
    assert "nothing to undo" in result.stderr
    assert project.read("a.md") == TEXT.replace("按装乙", "安装乙")
    assert project.read(".zhubi-words.txt") == words
    assert not (project.folder / ".zhubi-ignores.json").exists()
    assert len(project.places()) == 5


def test_undo_reaches_into_a_file_that_was_saved(project):
    project.write(".zhubi-words.txt", "按装#安装#组装\n渡假#度假\n")
    project.write("a.md", "去渡假。先按装甲。再按装乙。")
    project.write("b.md", "去渡假。")
    project.write("c.md", "后按装丙。")
    result = review(project, "1", "1", "u", "2", "n", options=["--fix"])
    assert (result.exit_code, "zhubi:" in result.stderr) == (1, False)
    assert project.read("a.md") + project.read("b.md") == "去度假。先安装甲。再组装乙。去度假。"


def test_undo_leaves_a_file_that_has_changed_since(project, terminal):
    answer(terminal, "a")
    terminal.expect_exact("\n> ")
    project.write(".zhubi-words.txt", "禾序\n")
    terminal.sendline("u")
    terminal.expect_exact("left alone")
    assert project.read(".zhubi-words.txt") == "禾序\n"
