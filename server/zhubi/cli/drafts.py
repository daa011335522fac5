"""A document during a run: as it was read, the edits made since, and what is wrong with it now."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from zhubi.cli.sources import Source
from zhubi.errors import ZhubiError
from zhubi.findings import Finding, Locale
from zhubi.text.decoding import Decoded
from zhubi.text.edits import Edit, apply_edits
from zhubi.text.writing import encode_edits


@dataclass(eq=False)
class Draft:
    source: Source
    decoded: Decoded
    text: str
    locale: Locale = "zh-CN"
    findings: list[Finding] = field(default_factory=list)  # in `text`
    edits: list[Edit] = field(default_factory=list)  # from `decoded.text` to `text`
    fixed: int = 0
    relinked: int = 0  # how many links have followed a heading

    @property
    def fails(self) -> bool:
        fails_on = self.source.config.fails_on
        return any(fails_on(f.severity) and not f.advisory for f in self.findings)

    def edit(self, edits: Sequence[Edit]) -> None:
        """Apply fixes to `text`, and have its links follow. The findings are then out of date."""
        from zhubi.links import with_links

        complete = with_links(self.text, self.source.syntax, edits, self.source.path)
        self.apply(complete)
        self.fixed += len(edits)
        self.relinked += len(set(complete) - set(edits))

    def apply(self, edits: Sequence[Edit]) -> None:
        narrow = [edit.narrowed(self.text) for edit in edits]
        self.edits = compose(self.edits, self.text, narrow)
        self.text = apply_edits(self.text, narrow)

    def revert(self) -> None:
        self.text, self.edits, self.fixed, self.relinked = self.decoded.text, [], 0, 0

    def can_hold(self, text: str) -> bool:
        """Whether the file's encoding has every character of `text`."""
        try:
            encode_edits(replace(self.decoded, text="", data=self.decoded.bom), [Edit(0, 0, text)])
        except ZhubiError:
            return False
        return True


def compose(first: Sequence[Edit], middle: str, second: Sequence[Edit]) -> list[Edit]:
    """Edits that do at once what `first`, which gave `middle`, and then `second` do."""
    # Every edit as a range of `middle`, with how much longer `first` made that range.
    spans: list[tuple[int, int, int, Edit | None]] = [(e.start, e.end, 0, e) for e in second]
    shift = 0
    for start, end, text in first:
        growth = len(text) - (end - start)
        spans.append((start + shift, end + shift + growth, growth, None))
        shift += growth
    spans.sort(key=lambda span: span[:2], reverse=True)
    composed, shift = [], 0
    while spans:
        low = high = spans[-1][0]
        origin, inner = low - shift, []
        while spans and spans[-1][0] <= high:
            start, end, growth, later = spans.pop()
            high, shift = max(high, end), shift + growth
            if later:
                inner.append(Edit(start - low, end - low, later.text))
        composed.append(Edit(origin, high - shift, apply_edits(middle[low:high], inner)))
    return composed
