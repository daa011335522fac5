import re

import pytest

from zhubi.findings import Finding
from zhubi.syntaxes import extract_prose
from zhubi.text.suppression import drop_suppressed

RULES = {"甲": "spelling/sound", "乙": "spelling/extra-character", "丙": "idiom/wrong"}


@pytest.mark.parametrize(
    ("source", "syntax", "left"),
    [
        ("甲\n<!-- zhubi-disable-next-line -->\n乙\n丙", "markdown", "甲丙"),
        ("<!--zhubi-disable-next-line-->\n\n甲\n乙", "markdown", "乙"),
        ("> - 甲 <!-- zhubi-disable-next-line -->\n>   乙", "markdown", "甲"),
        ("甲 <!-- zhubi-disable-line --> 乙\n丙", "markdown", "丙"),
        ("|甲 <!-- zhubi-disable-line -->|\n|-|\n|乙|", "markdown", "乙"),
        ("甲<!-- zhubi-disable -->乙\n\n乙<!-- zhubi-enable -->丙", "markdown", "甲丙"),
        ("甲乙丙 <!-- zhubi-disable-line spelling -->", "markdown", "丙"),
        ("甲乙丙 <!-- zhubi-disable-line spelling/extra-character, idiom-->", "markdown", "甲"),
        ("甲乙丙 <!-- zhubi-disable-line spelling/* -- an idiom -->", "markdown", "丙"),
        ("甲 <!-- zhubi-disable-line 引文照录 -->", "markdown", ""),
        ("<!-- zhubi-disable -->\n<!-- zhubi-enable spelling/sound -->\n甲乙丙", "markdown", "甲"),
        ("<!-- zhubi-disable idiom -->\n甲丙\n<!-- zhubi-enable -->\n丙", "markdown", "甲丙"),
        ("甲丙\n\n<!-- zhubi-disable-file idiom -->", "markdown", "甲"),
        ("`<!-- zhubi-disable -->`甲\n\n```\n<!-- zhubi-disable -->\n```\n乙", "markdown", "甲乙"),
        ("<pre><!-- zhubi-disable --></pre>\n\n\\<!-- zhubi-disable -->甲", "markdown", "甲"),
        ("<!-- see zhubi-disable -->甲<!-- zhubi-disabled -->乙", "markdown", "甲乙"),
        ("{/* zhubi-disable-next-line spelling */}\n甲丙\n乙", "mdx", "丙乙"),
        ("<!-- zhubi-disable-next-line -->\n甲\n乙", "plain", "乙"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_comments_switch_rules_off(source, syntax, left, line_end):
    source = source.replace("\n", line_end)
    findings = [
        Finding(*match.span(), match[0], RULES[match[0]], "warning", "", (), 1.0)
        for match in re.finditer("[甲乙丙]", source)
    ]
    kept = drop_suppressed(findings, extract_prose(source, syntax))
    assert "".join(finding.text for finding in kept) == left
