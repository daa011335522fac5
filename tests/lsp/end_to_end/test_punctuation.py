import pytest

NARROW = "今天😀很好,我们去公园吧.\n\n"
WIDE = "今天😀很好，我们去公园吧。\n\n"


@pytest.mark.parametrize("repeats", [5, 60])
def test_one_quick_fix_mends_every_mark_after_an_edit(editor, project, repeats):
    buffer = editor.open(project / "a.md", NARROW * repeats)
    buffer.shows(",")
    buffer.edit((len(NARROW), len(NARROW), "新的一段。\n\n"))
    buffer.choose(",", f"Fix all {2 * repeats} places")
    assert buffer.text == f"{WIDE}新的一段。\n\n{WIDE * (repeats - 1)}"
    buffer.shows()


def test_a_mark_is_not_offered_to_the_dictionary(editor, project):
    buffer = editor.open(project / "a.md", NARROW)
    titles = [action["title"] for action in buffer.actions(buffer.find(","), only=["quickfix"])]
    assert titles[0] == "Change to “，”"
    assert not any("dictionary" in title for title in titles)
