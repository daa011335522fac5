import pytest


def checked(project, names, *arguments):
    for name in names.split():
        project.write(name, "先按装软件。\n")
    return " ".join(path for path, _ in project.places(*arguments))


def test_documents_are_found_in_order_in_any_letter_case(project):
    names = "z.md a/B.MD a/c.Markdown 书.txt x.py .github/a.md .cache/a.md node_modules/a.md ._z.md"
    assert checked(project, names) == ".github/a.md a/B.MD a/c.Markdown z.md 书.txt"


def test_gitignore_files_nest_and_negate(project):
    project.write(".gitignore", "\ufeffbuild/\r\n*.txt\r\n/top.md\r\n!\r\n")
    project.write("a/.gitignore", "!kept.txt\n")
    names = "top.md a/top.md a/kept.txt a/lost.txt a/build/x.md"
    assert checked(project, names) == "a/kept.txt a/top.md"
    assert checked(project, "", "a") == "a/kept.txt a/top.md"
    assert checked(project, "", "a/build", "top.md") == "a/build/x.md top.md"


@pytest.mark.parametrize(
    ("setting", "expected"),
    [
        ('exclude = ["./old"]', "a.md new/b.MD"),
        ('exclude = ["old/", "!old/c.md", "a.*"]', "new/b.MD old/c.md"),
        ('include = ["new/"]', "new/b.MD"),
        ('include = ["*.md"]\nexclude = "old"', "a.md new/b.MD"),
        ('include = ["*.srt"]', "new/e.SRT"),
    ],
)
def test_include_and_exclude(project, setting, expected):
    project.configure(setting)
    assert checked(project, "a.md new/b.MD old/c.md old/d.md new/e.SRT") == expected


def test_a_named_file_is_checked_unless_exclusion_is_forced(project):
    project.configure('exclude = ["a.md"]')
    assert checked(project, "a.md", "a.md") == "a.md"
    assert checked(project, "", "--force-exclude", "a.md") == ""


def test_dictionaries_are_never_checked(project):
    project.configure('dictionaries = ["terms.txt"]')
    project.write("terms.txt", "布署#部署\n")
    assert project.report(".", "terms.txt", ".zhubi-words.txt")["files"] == 0


@pytest.mark.usefixtures("links")
def test_links_neither_loop_nor_repeat_a_file(project):
    (project.folder / "loop").symlink_to(".", target_is_directory=True)
    (project.folder / "b.md").symlink_to("a.md")
    assert checked(project, "a.md", ".", "./a.md") == "a.md"


def test_a_file_may_start_with_a_dash_but_an_option_stays_one(project):
    project.write("--fix", "")
    assert checked(project, "-草稿.md --b.md", "-草稿.md", "--b.md") == "-草稿.md --b.md"
    assert project.run("check", "--fix", "-草稿.md").exit_code == 0
    assert project.read("-草稿.md") == "先安装软件。\n"
    assert "No such option" in project.run("check", "-无.md").stderr


def test_a_folder_of_other_types_names_them(project):
    for name in ("a.pdf", "b.PDF", "c.wps"):
        project.write(f"稿/{name}", "先按装软件。")
    result = project.run("check")
    assert (result.exit_code, ".pdf (2), .wps (1)" in result.stderr) == (0, True)
    project.write("稿/d.md", "先安装软件。")
    assert project.run("check").stderr == ""
