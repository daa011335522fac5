import os
import stat

import pytest

from zhubi.errors import ZhubiError
from zhubi.text.decoding import decode, read_file
from zhubi.text.edits import Edit, apply_edits
from zhubi.text.writing import encode_edits, write_atomically, write_edits

TEXT = "# 說明\n\n請先按裝軟體，再重新開開機。\n最後一行沒有換行"
FIX = [Edit(0, 1, "安")]


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "a.md"
    path.write_bytes("按装".encode())
    return path


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("bom", "encoding"),
    [
        (bom, name)
        for bom in ("", "\ufeff")
        for name in ("utf-8", "utf-16-le", "utf-16-be", "gb18030")
    ]
    + [("", "cp950"), ("", "big5hkscs")],
)
def test_only_the_edited_bytes_change(path, bom, encoding, line_end):
    text = {"cp950": "€", "big5hkscs": "Ê̄嘅"}.get(encoding, "𠮷") + TEXT.replace("\n", line_end)
    path.write_bytes((bom + text).encode(encoding))
    typo, double = text.index("按裝"), text.index("開開")
    edits = [Edit(double, double + 2, "開"), Edit(typo, typo + 2, "安裝好")]
    write_edits(path, read_file(path), edits)
    fixed = text.replace("按裝", "安裝好").replace("開開", "開")
    assert path.read_bytes() == (bom + fixed).encode(encoding)


def test_a_character_with_two_codes_keeps_the_one_it_had():
    ten = b"\xa2\xcc"
    assert ten.decode("cp950").encode("cp950") != ten
    decoded = decode(ten + "份按裝".encode("cp950") + ten, "big5")
    fixed = encode_edits(decoded, [Edit(0, 5, "十份安裝十")])
    assert fixed == ten + "份安裝".encode("cp950") + ten


def test_an_edit_that_the_encoding_cannot_hold_changes_nothing(path):
    path.write_bytes(TEXT.encode("cp950"))
    with pytest.raises(ZhubiError, match=r"cp950, cannot hold '装' \(line 3\)"):
        write_edits(path, read_file(path), [Edit(0, 1, "!"), Edit(8, 10, "安装")])
    assert path.read_bytes() == TEXT.encode("cp950")


@pytest.mark.parametrize("edits", [[Edit(0, 2, ""), Edit(1, 2, "")], [Edit(1, 3, "")]])
def test_overlapping_or_stray_edits_are_refused(edits):
    with pytest.raises(ZhubiError):
        apply_edits("按装", edits)


@pytest.mark.skipif(os.name == "nt", reason="POSIX modes and links")
def test_permissions_and_links_are_kept(path):
    path.chmod(0o751)
    os.utime(path, (0, 0))
    link = path.with_name("link.md")
    link.symlink_to(path.name)
    write_edits(link, read_file(link), FIX)
    assert link.is_symlink()
    assert path.read_bytes() == "安装".encode()
    assert stat.S_IMODE(path.stat().st_mode) == 0o751
    assert path.stat().st_mtime > 0


def test_a_read_only_file_is_left_alone(path):
    path.chmod(0o444)
    with pytest.raises(ZhubiError, match="read-only"):
        write_edits(path, read_file(path), FIX)
    assert path.read_bytes() == "按装".encode()


def test_a_file_that_changed_or_went_meanwhile_is_left_alone(path):
    decoded = read_file(path)
    path.write_bytes("按时".encode())
    with pytest.raises(ZhubiError, match="changed"):
        write_edits(path, decoded, FIX)
    assert path.read_bytes() == "按时".encode()
    path.unlink()
    with pytest.raises(ZhubiError, match="changed"):
        write_edits(path, decoded, FIX)
    assert not list(path.parent.iterdir())


@pytest.mark.parametrize("step", ["fsync", "replace"])
@pytest.mark.parametrize(
    ("failure", "raised"),
    [
        (OSError(28, "No space left on device"), ZhubiError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_failed_write_leaves_the_original_and_no_litter(path, monkeypatch, step, failure, raised):
    def fail(*_):
        raise failure

    monkeypatch.setattr(os, step, fail)
    with pytest.raises(raised):
        write_edits(path, read_file(path), FIX)
    assert path.read_bytes() == "按装".encode()
    assert list(path.parent.iterdir()) == [path]


def test_a_new_file_gets_the_usual_permissions_and_a_folder_is_refused(path):
    write_atomically(path.with_name("new"), b"a")
    assert path.with_name("new").stat().st_mode == path.stat().st_mode
    with pytest.raises(ZhubiError, match="not a regular file"):
        write_atomically(path.parent, b"a")
