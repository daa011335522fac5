import pytest

CHAPTER = "# 按装\n\n# 安装\n\n[一](#按装) [二](setup.md#安装)\n"
FIXED = "# 安装\n\n# 安装\n\n[一](#安装) [二](setup.md#安装-1)\n"
INDEX = "[一](book/setup.md#{}) [[setup#{}]] [二](setup.md#按装)\n"


@pytest.fixture(autouse=True)
def book(project):
    project.write("book/setup.md", CHAPTER)
    project.write("index.md", INDEX.format("按装", "按装"))
    project.write("setup.md", "另一页\n")


def test_links_follow_a_fix_within_and_between_files(project):
    project.write("index.md", "[一](book/setup.md#按装) [[book/setup#按装]] [二](setup.md#按装)\n")
    result = project.run("check", "--fix", "--language", "en")
    assert "Fixed 1. Links updated: 4." in result.stdout
    assert project.read("book/setup.md") == FIXED
    assert project.read("index.md") == (
        "[一](book/setup.md#安装) [[book/setup#安装]] [二](setup.md#按装)\n"
    )


def test_a_file_with_fixes_of_its_own_gets_both(project):
    project.write("a.md", "既使如此，[一](book/setup.md#按装)也要读。\n")
    assert project.run("check", "--fix").exit_code == 0
    assert project.read("a.md") == "即使如此，[一](book/setup.md#安装)也要读。\n"


def test_the_diff_shows_the_links_and_writes_nothing(project):
    lines = project.run("check", "--diff").stdout.splitlines()
    assert "+" + INDEX.format("安装", "按装").strip() in lines
    assert "+" + FIXED.splitlines()[-1] in lines
    assert project.read("index.md") == INDEX.format("按装", "按装")


def test_links_follow_an_interactive_answer(project):
    project.run("check", "--interactive", stdin="e\n部署\n")
    assert project.read("book/setup.md") == CHAPTER.replace("按装", "部署")
    assert project.read("index.md") == INDEX.format("部署", "按装")


def test_a_link_that_cannot_follow_is_reported(project):
    (project.folder / "index.md").chmod(0o444)
    result = project.run("check", "--fix")
    assert result.exit_code == 2
    assert "index.md: line 1: the link to “按装” must now be to “安装”" in result.stderr


def test_no_link_follows_a_heading_that_was_not_written(project):
    (project.folder / "book/setup.md").chmod(0o444)
    assert project.run("check", "--fix").exit_code == 2
    assert project.read("index.md") == INDEX.format("按装", "按装")


def test_links_follow_a_conversion(project):
    project.write("a.md", "## 内存\n\n[回](b.md#网络)\n")
    project.write("b.md", "## 网络\n\n[去](./a#内存)\n")
    both = "## 記憶體\n\n[回](b.md#網路)\n## 網路\n\n[去](./a#記憶體)\n"
    assert project.run("convert", "--to", "zh-TW", "a.md", "b.md").stdout == both
    assert project.run("convert", "--to", "zh-TW", "--in-place", "a.md", "b.md").exit_code == 0
    assert project.read("a.md") + project.read("b.md") == both
