import random
from collections import Counter
from xml.etree import ElementTree

import pytest

from tests.word.packages import (
    FILES,
    W,
    characters,
    comments_of,
    members_of,
    paragraphs,
    run,
    text_of,
    word_file,
)
from zhubi.syntaxes import extract_prose
from zhubi.syntaxes.docx.changes import converted_copy
from zhubi.syntaxes.docx.document import WordDocument
from zhubi.syntaxes.docx.review import Remark, reviewed_copy
from zhubi.text.edits import Edit, apply_edits

BY_ANOTHER = 'w:author="编辑" w:date="2024-01-01T00:00:00Z"'


def tangled(dice):
    """Runs of one to four characters, in and out of links, revisions and each other."""
    ids = iter(range(1000))

    def words():
        return "".join(dice.choices("甲乙丙丁戊己", k=dice.randint(1, 4)))

    def plain():
        history = f'<w:rPrChange w:id="{next(ids)}" {BY_ANOTHER}><w:rPr/></w:rPrChange>'
        return run(words(), dice.choice(["", "<w:b/>", "<w:i/>" + history]))

    deleted = "<w:r><w:delText>删</w:delText></w:r>"
    kinds = [
        plain,
        plain,
        lambda: f"<w:r><w:t>{words()}</w:t><w:lastRenderedPageBreak/><w:t>{words()}</w:t></w:r>",
        lambda: f"<w:r><w:tab/><w:t>{words()}</w:t><w:br/></w:r>",
        lambda: f"<w:hyperlink>{plain()}{plain()}</w:hyperlink>",
        lambda: f'<w:ins w:id="{next(ids)}" {BY_ANOTHER}>{plain()}{plain()}</w:ins>',
        lambda: f'<w:del w:id="{next(ids)}" {BY_ANOTHER}>{deleted}</w:del>',
    ]
    lines = ("".join(dice.choice(kinds)() for _ in range(8)) for _ in range(4))
    return word_file("".join(f"<w:p>{line}</w:p>" for line in lines))


def random_remarks(document, dice):
    text, remarks, start = document.text, [], 0
    while (start := start + dice.randint(0, 4)) < len(text):
        old = text[start : start + dice.randint(1, 5)]
        if old.isalpha() and "<!--" not in text[:start].rpartition("\n")[2]:
            fix = dice.choice(["", "改", f"增{old}", f"{old}增", f"{old[1:]}<&", old[::-1], None])
            remarks.append(Remark(start, start + len(old), [f"第{len(remarks)}条"], fix))
        start += len(old)
    return remarks


def sample(number):
    names = "notice.docx", "report.docx"
    return (
        (FILES / names[number % 2]).read_bytes() if number < 12 else tangled(random.Random(number))
    )


@pytest.mark.parametrize("seed", range(60))
def test_rejecting_gives_the_original_and_accepting_the_fixes(seed):
    data = sample(seed)
    document = WordDocument(data)
    remarks = random_remarks(document, random.Random(seed))
    edits = [Edit(r.start, r.end, r.fix) for r in remarks if r.fix is not None]
    copy = reviewed_copy(document, remarks)
    assert edits and characters(copy, accept=False) == characters(data, accept=False)
    assert WordDocument(copy).text == apply_edits(document.text, edits)
    replaced = converted_copy(WordDocument(data), edits, "zh-CN")
    assert text_of(copy, accept=True) == text_of(replaced, accept=True)
    assert_well_formed(copy)
    said = [text for author, text in comments_of(copy).values() if author == "Zhubi"]
    assert said == [remark.lines[0] for remark in remarks]


def assert_well_formed(copy):
    """What Word insists on: revisions have ids of their own, and each comment is anchored once."""
    parts = [ElementTree.fromstring(x) for n, x in members_of(copy).items() if n.endswith(".xml")]
    body = ElementTree.fromstring(members_of(copy)["word/document.xml"])
    ours = [key for key, (author, _) in comments_of(copy).items() if author == "Zhubi"]
    marks = [(e.tag.removeprefix(W), e.get(f"{W}id")) for e in body.iter()]
    for key in ours:
        assert [name for name, other in marks if other == key] == [
            "commentRangeStart",
            "commentRangeEnd",
            "commentReference",
        ]
    revisions = [
        element
        for part in parts
        for element in part.iter()
        if element.tag in (f"{W}ins", f"{W}del", f"{W}rPrChange")
    ]
    assert max(Counter((e.tag, e.get(f"{W}id")) for e in revisions).values()) == 1
    for revision in revisions:
        assert len(revision) and revision.find(f".//{W}ins") is None
        assert revision.tag != f"{W}del" or revision.find(f".//{W}t") is None
        anchored = [e.get(f"{W}id") for e in revision.iter(f"{W}commentReference")]
        assert set(anchored).isdisjoint(ours)


def test_only_the_wrong_character_changes_and_it_keeps_its_formatting():
    data = word_file(f"<w:p>{run('一如')}{run('继', '<w:b/>')}{run('往')}</w:p>")
    copy = reviewed_copy(WordDocument(data), [Remark(0, 4, ["成语"], "一如既往")])
    body = ElementTree.fromstring(members_of(copy)["word/document.xml"])
    assert [e.text for e in body.iter(f"{W}delText")] == ["继"]
    assert characters(copy, accept=True)["word/document.xml"][3] == ("既", ((f"{W}b",),))


def test_a_header_that_sections_repeat_is_read_once_and_fixed_in_each():
    data = word_file("", header1=paragraphs("按装"), header2=paragraphs("按装"))
    document = WordDocument(data)
    assert extract_prose(document.text, "docx").text == "按装"
    copy = reviewed_copy(document, [Remark(0, 2, ["错字"], "安装")])
    assert text_of(copy, accept=True).count("安装") == 2
    assert_well_formed(copy)


def test_a_strict_file_gets_comments_in_its_own_namespace():
    strict = "http://purl.oclc.org/ooxml/wordprocessingml/main"
    document = WordDocument(word_file(paragraphs("按装"), strict))
    members = members_of(reviewed_copy(document, [Remark(0, 2, ["错\x07字"], "安装")]))
    assert ElementTree.fromstring(members["word/comments.xml"]).tag == f"{{{strict}}}comments"
    assert b"purl.oclc.org" in members["word/_rels/document.xml.rels"]
    assert b'PartName="/word/comments.xml"' in members["[Content_Types].xml"]
