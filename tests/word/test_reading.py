import random
import struct
import zipfile

import pytest

from tests.word.packages import (
    FILES,
    NAMESPACE,
    members_of,
    paragraphs,
    run,
    word_file,
    zipped,
)
from zhubi.errors import ZhubiError
from zhubi.syntaxes.docx import package
from zhubi.syntaxes.docx.document import WordDocument


def field(step):
    return f'<w:r><w:fldChar w:fldCharType="{step}"/></w:r>'


BEGIN, SEPARATE, END = map(field, ("begin", "separate", "end"))
CODE = "<w:r><w:instrText>IF 帐蓬</w:instrText></w:r>"
OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)


@pytest.mark.parametrize(
    ("between", "text"),
    [
        ('<w:proofErr/><w:bookmarkStart w:name="帐蓬"/>', "甲乙"),
        (f"<w:moveFrom>{run('旧')}</w:moveFrom><w:moveTo>{run('新')}</w:moveTo>", "甲新乙"),
        (f"<w:smartTag><w:hyperlink>{run('链')}</w:hyperlink></w:smartTag>", "甲链乙"),
        (f'<w:fldSimple w:instr="REF 帐蓬">{run("果")}</w:fldSimple>', "甲果乙"),
        (
            f"{BEGIN}{CODE}{BEGIN}{CODE}{SEPARATE}{run('内')}{END}{SEPARATE}{run('果')}{END}",
            "甲果乙",
        ),
        (f"<w:sdt><w:sdtContent>{run('填')}</w:sdtContent></w:sdt>", "甲填乙"),
        (
            "<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr>"
            f"<w:sdtContent>{run('单击')}</w:sdtContent></w:sdt>",
            "甲乙",
        ),
        (run("隐", "<w:vanish/>") + run("显", '<w:vanish w:val="0"/>'), "甲显乙"),
        (run("划", "<w:strike/>") + run("掉", "<w:dstrike/>"), "甲\ufffc乙"),
        (run("旧式", "<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>"), "甲旧式乙"),
        ("<w:r><w:tab/><w:t> 丙 </w:t><w:br/></w:r>", "甲\t丙\t乙"),
        ("<w:r><w:drawing/></w:r>", "甲\ufffc乙"),
    ],
)
def test_a_paragraph_reads_as_it_is_seen(between, text):
    data = word_file(f"<w:p>{run('甲')}{between}{run('乙')}</w:p>")
    assert WordDocument(data).text == f"{text}\n"


def test_notes_are_numbered_by_their_references_and_go_with_them():
    def reference(key):
        return f'<w:r><w:footnoteReference w:id="{key}"/></w:r>'

    body = f"<w:p>{reference(7)}<w:del>{reference(5)}</w:del>{reference(3)}</w:p>"
    notes = "".join(
        f'<w:footnote w:id="{k}">{paragraphs(f"注{k}")}</w:footnote>' for k in (3, 5, 7)
    )
    notes += f'<w:footnote w:id="0" w:type="separator">{paragraphs("线")}</w:footnote>'
    lines = WordDocument(word_file(body, footnotes=notes)).lines[1:]
    assert [(line.place.number, line.paragraph.text) for line in lines] == [(1, "注7"), (2, "注3")]


def with_document(xml):
    return zipped(members_of(word_file("")) | {"word/document.xml": xml})


def with_header_field(data, offset, value):
    """Changes a field of the last member in the archive's directory."""
    at = data.rindex(b"PK\x01\x02") + offset
    return data[:at] + value + data[at + len(value) :]


WHOLE = word_file(paragraphs("请先按装软件。"))
ENTITIES = f'<!DOCTYPE d [<!ENTITY a "按装">]><w:document xmlns:w="{NAMESPACE}">&a;</w:document>'


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "an empty file"),
        (lambda: "请先按装软件。".encode(), "not a .docx file"),
        (lambda: OLD_OFFICE, "old Office format.*save it as .docx"),
        (lambda: OLD_OFFICE + "EncryptedPackage".encode("utf-16-le"), "encrypted with a password"),
        (lambda: with_header_field(WHOLE, 8, b"\1"), "encrypted with a password"),
        (lambda: with_header_field(WHOLE, 10, bytes([zipfile.ZIP_LZMA])), "compressed in a way"),
        (lambda: WHOLE[:-30], "zip archive is broken or cut short"),
        (lambda: with_header_field(WHOLE, 24, struct.pack("<I", 9)), "zip archive is broken"),
        (lambda: zipped({"a.txt": "文字"}), "no Word document in it"),
        (lambda: with_document("<workbook/>"), "no Word document in it"),
        (lambda: with_document("<w:document>"), "word/document.xml is not valid XML"),
        (lambda: with_document(ENTITIES), "has a DTD"),
        (lambda: word_file("<w:p>" * 300 + "</w:p>" * 300), "not valid XML"),
        (lambda: word_file(" " * (17 << 20)), "17 MiB.*above 16 MiB the limit is 100 times"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(make, cause):
    with pytest.raises(ZhubiError, match=cause):
        WordDocument(make())


@pytest.mark.parametrize("limit", ["MAX_FILE_BYTES", "_MAX_UNPACKED_BYTES", "_MAX_XML_BYTES"])
def test_a_file_over_a_limit_is_refused(limit, monkeypatch):
    monkeypatch.setattr(package, limit, 300)
    with pytest.raises(ZhubiError, match=r"too large.*limit"):
        WordDocument(WHOLE)


def test_a_missing_part_is_not_passed_over():
    members = members_of(word_file("", header1=paragraphs("按装")))
    del members["word/header1.xml"]
    with pytest.raises(ZhubiError, match=r"word/header1\.xml is missing"):
        WordDocument(zipped(members))


def test_damage_anywhere_is_read_or_refused():
    whole, dice, outcomes = (FILES / "notice.docx").read_bytes(), random.Random(3), set()
    members = members_of(whole)

    def damaged(data):
        at = dice.randrange(len(data))
        return data[:at] + dice.randbytes(dice.randint(0, 2)) + data[at + dice.randint(0, 2) :]

    for _ in range(200):
        name = dice.choice(list(members))
        for data in damaged(whole), zipped(members | {name: damaged(members[name])}):
            try:
                outcomes.add(bool(WordDocument(data).package.copy()))
            except ZhubiError:
                outcomes.add(False)
    assert outcomes == {True, False}
