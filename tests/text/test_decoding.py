import codecs
import os
import random

import pytest

from zhubi.errors import ZhubiError
from zhubi.text.decoding import MAX_BYTES, decode, read_file

HANS = "# 渡口\r\n\r\n天还没亮，船夫已经在岸边等着了。\r\n"
HANT = "# 渡口\n\n天還沒亮，船夫已經在岸邊等著了。\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("", "utf-8"),
        (HANS, "utf-8"),
        ("café, 20°C, привет", "utf-8"),
        (HANS, "gbk"),
        (HANT, "gbk"),
        (HANS + "𠮷", "gb18030"),
        (HANT, "cp950"),
        ("佢哋今日去咗碼頭，啲船仲未開。\n", "big5hkscs"),
        (HANS, "utf-16-le"),
        (HANT, "utf-16-be"),
        ("天还没亮，船夫来了", "utf-16-le"),
        ("plain English\n", "utf-16-be"),
        ("a" * 99_999 + HANT, "cp950"),
        ("学习\n", "gbk"),
        ("栖雾里\r\n禾序\r\n", "gbk"),
        ("棲霧里\n禾序\n", "cp950"),
        ("按装#安装", "gbk"),
        ("按裝#安裝", "cp950"),
    ],
    ids=lambda value: ascii(value[-12:]),
)
def test_an_unmarked_encoding_is_recognised(text, encoding):
    decoded = decode(text.encode(encoding))
    assert (decoded.text, decoded.encoding) == (text, encoding)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "gb18030"])
def test_a_byte_order_mark_outranks_the_named_encoding_and_is_not_text(encoding):
    assert decode(("\ufeff" + HANS).encode(encoding), "big5").text == HANS


def test_an_ambiguous_file_names_the_option_that_settles_it():
    data = "森林\n".encode("big5")
    with pytest.raises(ZhubiError, match=r"ambiguous.*--encoding.*`encoding` setting"):
        decode(data)
    assert decode(data, "Big5").text == "森林\n"
    assert decode(data, "gbk").text == data.decode("gbk")


def test_a_project_in_a_legacy_encoding_may_hold_utf8_files():
    assert decode(HANT.encode(), "big5").text == HANT


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (HANS.encode() + b"\xff" + HANS.encode(), "UTF-8: line 4 has the bad byte 0xFF"),
        ("你好\n再见".encode() + b"\xe5a", "UTF-8: line 2"),
        (HANS.encode() + b"\xff" + "好".encode(), "UTF-8: line 4"),
        (codecs.BOM_UTF8 + b"a\r\xe9", "UTF-8: line 2"),
        (HANS.encode("gbk") + b"\xff\n", "GB18030: line 4"),
        (HANS.encode("utf-16") + b"a", "UTF-16-LE: line 4"),
        ("les élèves\n".encode("latin-1"), "--encoding"),
        ("これは日本語の文章です。\n".encode("shift_jis"), "--encoding"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", "binary"),
        (HANS.encode() + b"\0\0", "binary"),
        (bytes(100), "binary"),
        (b"\1\2\3\4\5", "binary"),
        (random.Random(1).randbytes(4000).replace(b"\0", b""), "binary"),
    ],
    ids=range(13),
)
def test_bad_bytes_are_named_and_never_misread(data, cause):
    with pytest.raises(ZhubiError, match=cause):
        decode(data)


@pytest.mark.parametrize("name", ["klingon", "base64", "a\0"])
def test_an_unknown_encoding_is_refused(name):
    with pytest.raises(ZhubiError, match="unknown encoding"):
        decode(b"a", name)


def test_what_is_not_a_readable_file_is_refused(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    causes = {"missing": "no such file", ".": "directory", "huge": "32 MiB"}
    if hasattr(os, "mkfifo"):
        os.mkfifo(tmp_path / "pipe")
        (tmp_path / "loop").symlink_to("loop")
        causes |= {"pipe": "not a regular file", "loop": "cannot be read"}
    for name, cause in causes.items():
        with pytest.raises(ZhubiError, match=cause):
            read_file(tmp_path / name)
