import random

import pytest

from tests.lsp.editor import CAN_READ_ACTIONS
from zhubi import Proofreader, Settings

COLUMNS = {"utf-16": (5, 7), "utf-8": (11, 17), "utf-32": (3, 5)}
PIECES = [
    *(
        "请先按装软件。",
        "我们一起去公园散步。",
        "按",
        "装",
        "按装",
        "𠮷",
        "😀",
        "e\u0301",
        "xian'an",
    ),
    *("\n", "\n\n", "\r\n", "\r", "\u2028", "\f", "**", "`", "```\n", "# ", "[", "](a)", " ", ""),
]


def random_replacement(generator, text):
    # No position lies between CR and LF.
    places = [i for i in range(len(text) + 1) if text[max(i - 1, 0) : i + 1] != "\r\n" or i == 0]
    first = generator.randrange(len(places))
    last = min(first + generator.choice([0, 0, 1, 4]), len(places) - 1)
    return places[first], places[last], generator.choice(PIECES)


@pytest.mark.parametrize("encoding", COLUMNS)
def test_positions_are_right_through_random_edits(start, project, encoding):
    general = {"positionEncodings": [encoding, "utf-16"]}
    editor = start().initialize({"general": general, "textDocument": CAN_READ_ACTIONS})
    assert editor.encoding == encoding
    buffer = editor.open(project / "a.md", "𠮷😀先按装软件\n\ne\u0301请先按装软件。\n")
    first, second = buffer.shows("按装", "按装")
    assert tuple(first["range"][end]["character"] for end in ("start", "end")) == COLUMNS[encoding]
    assert second["range"]["start"]["character"] == (9 if encoding == "utf-8" else 4)

    generator, compared = random.Random(encoding), 0
    for _ in range(25):
        for _ in range(generator.randint(1, 4)):
            buffer.edit(random_replacement(generator, buffer.text))
        fresh = Proofreader(Settings(corrections=(("按装", "安装"),), language="en"))
        expected = [
            (buffer.range(f.start, f.end), f.rule, f.message) for f in fresh.check(buffer.text)
        ]
        buffer.diagnostics(
            lambda found, expected=expected: (
                [(d["range"], d["code"], d["message"]) for d in found] == expected
            )
        )
        compared += len(expected)
    assert compared > 10
