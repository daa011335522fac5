from pathlib import Path

from benchmarks import harm

ROWS = list(harm.read_rows(Path(harm.__file__).with_name("harm-regions.tsv")))


def test_no_right_text_gets_a_safe_fix(check):
    kept = [row for row in ROWS if row.command == "keep"]
    assert len(kept) > 500
    assert [row.text for row in kept if any(f.safe for f in check(row.text, row.locale))] == []


def test_the_benchmark_tells_harm_from_none():
    def met(command, text, right=""):
        row = harm.Row("term", command, "zh-TW", text, [right])
        return [is_met for _, is_met, _ in harm.outcomes(row, ("region",))]

    assert met("keep", "這台電腦的硬碟壞了。") == [True, True]
    assert met("keep", "這台電腦的硬盤壞了。") == [False, False]
    assert met("find", "硬盤壞了。", "硬碟壞了。") == met("convert", "硬盘", "硬碟") == [True]
    assert met("convert", "硬盘", "硬盤") == [False]
