import re

from zhubi.findings import Finding
from zhubi.project.config import load_config
from zhubi.project.ignores import drop_ignored, ignore_finding

TEXT = "请先按装软件。\n再按装驱动。\n"


def findings_in(text):
    spans = (match.span() for match in re.finditer("按装", text))
    return [Finding(*span, "按装", "user/correction", "warning", "", (), 1.0) for span in spans]


def test_one_finding_is_ignored_in_one_file_wherever_its_line_moves(write):
    path, other = write("a.md"), write("b.md")
    ignore_finding(load_config(path), path, TEXT, findings_in(TEXT)[0])
    moved = "# 标题\r\n\r\n" + TEXT.replace("\n", "\r\n")
    found = findings_in(moved)
    assert drop_ignored(load_config(path), path, moved, found) == found[1:]
    assert drop_ignored(load_config(other), other, moved, found) == found


def test_a_damaged_store_is_a_problem_and_hides_nothing(write):
    store, path = write(".zhubi-ignores.json", "<<<<<<< HEAD"), write("a.md")
    config = load_config(path)
    assert config.problems[0].startswith(f"{store}: not valid JSON")
    assert drop_ignored(config, path, TEXT, findings_in(TEXT)) == findings_in(TEXT)
