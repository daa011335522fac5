import pytest

pexpect = pytest.importorskip("pexpect")

TEXT = "先按装甲。\n\n再按装乙。\n\n既使下雨。\n\n既使下雪。\n\n去渡假吧。\n\n想渡假吗。\n"


@pytest.fixture
def terminal(project):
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
