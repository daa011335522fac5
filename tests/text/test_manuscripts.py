"""The masks as the engine uses them, with a dictionary entry standing for any finding."""

import pytest

from zhubi.engine import Proofreader
from zhubi.settings import Settings
from zhubi.text.decoding import decode
from zhubi.text.edits import Edit
from zhubi.text.writing import encode_edits

OFF = tuple((name, "off") for name in ("spelling", "idiom", "region", "script", "variant", "date"))
# Each ¤ is a typo in prose, and no 按 is.
BOOK = """---
slug: 按装
---
# 𠮷😀先¤装

见[[第3章按装]]、[¤装](按装(一).md)、![¤装](a.png)和`按装`。\u2028\f
设$f(按装)$，花$5¤装软件，再花$8，先¤**装**<i class="按装">好</i>。

> - 先¤
>   装：
>
>   ```
>   按装
>   ```

按装 <!-- zhubi-disable-line user -->

| ¤装 |
|---|
| 最后¤装"""


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_fixing_a_book_changes_its_typos_alone_and_only_once(line_end):
    proofreader = Proofreader(Settings(corrections=(("按装", "安装"),), rules=OFF))
    book = BOOK.replace("\n", line_end)
    decoded = decode(book.replace("¤", "按").encode("gb18030"))
    edits = [Edit(f.start, f.end, f.fixes[0].text) for f in proofreader.check(decoded.text)]
    fixed = book.replace("¤", "安")
    assert encode_edits(decoded, edits) == fixed.encode("gb18030")
    assert proofreader.check(fixed) == []
