import pytest
from lsprotocol.types import Position, Range

from zhubi.lsp.positions import Snapshot


@pytest.mark.parametrize(
    ("encoding", "line", "character", "offset"),
    [
        ("utf-16", 0, 1, 0),  # inside a surrogate pair
        ("utf-16", 0, 2, 1),
        ("utf-8", 0, 6, 1),  # inside 先
        ("utf-8", 0, 7, 2),
        ("utf-32", 0, 99, 2),  # before the CR
        ("utf-16", 1, 1, 5),
        ("utf-16", 9, 0, 5),
    ],
)
def test_any_position_has_an_offset(encoding, line, character, offset):
    assert Snapshot("𠮷先\r\n装", 1, encoding).offset(Position(line, character)) == offset


def test_ranges_need_not_be_in_order():
    snapshot = Snapshot("😀一二\n三😀四", 1, "utf-16")
    assert snapshot.ranges([(6, 7), (2, 3), (1, 5)]) == [
        Range(Position(1, 3), Position(1, 4)),
        Range(Position(0, 3), Position(0, 4)),
        Range(Position(0, 2), Position(1, 1)),
    ]
