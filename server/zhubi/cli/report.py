"""What a run found, for every format to show."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from zhubi.cli.drafts import Draft
from zhubi.cli.sources import Failure
from zhubi.cli.status import Status
from zhubi.findings import SEVERITIES, Finding, Message, MessageLanguage, Severity
from zhubi.syntaxes.places import Place, WordText
from zhubi.text.lines import LineIndex

SEVERITY_NAMES: dict[Severity, Message] = {
    "error": Message("error", "错误", "錯誤"),
    "warning": Message("warning", "警告", "警告"),
    "info": Message("info", "存疑", "存疑"),
    "hint": Message("hint", "提示", "提示"),
}
_CLEAN = Message(
    "No findings in {files}.", "检查了 {n} 个文件，未发现问题。", "檢查了 {n} 個檔案，未發現問題。"
)
_FOUND = Message(
    "{findings} in {files} ({kinds}).",
    "检查了 {n} 个文件，发现 {count} 处问题（{kinds}）。",
    "檢查了 {n} 個檔案，發現 {count} 處問題（{kinds}）。",
)
_FIXED = Message(" Fixed {n}.", "已改正 {n} 处。", "已改正 {n} 處。")
_RELINKED = Message(" Links updated: {n}.", "已更新 {n} 个链接。", "已更新 {n} 個連結。")
_FIXABLE = Message(" --fix would fix {n}.", "--fix 可改正 {n} 处。", "--fix 可改正 {n} 處。")
_REVIEWABLE = Message(
    " zhubi review marks up a copy of a Word file.",
    "Word 文件可用 zhubi review 生成带批注和修订的副本。",
    "Word 檔案可用 zhubi review 產生附註解和追蹤修訂的副本。",
)
_RECORDED = Message(" Baseline: {n} recorded.", "已将 {n} 处记入基线。", "已將 {n} 處記入基準。")
_INCOMPLETE = Message(" Not all could be done.", "部分工作未能完成。", "部分工作未能完成。")


class Located(NamedTuple):
    """A finding with its lines and columns, counted from 1. The end is just past it."""

    draft: Draft
    finding: Finding
    line: int
    column: int
    end_line: int
    end_column: int
    line_range: tuple[int, int]  # from the start of its first line to the end of its last
    place: Place | None = None  # in a Word file; the finding's message then starts with it

    def context(self, length: int) -> tuple[str, str]:
        """The text of its lines on either side, cut to `length` characters and an ellipsis."""
        (first, last), text = self.line_range, self.draft.text
        start, end = max(first, self.finding.start - length), min(last, self.finding.end + length)
        return (
            "…" * (start > first) + text[start : self.finding.start],
            text[self.finding.end : end] + "…" * (end < last),
        )


def locate(draft: Draft) -> Iterator[Located]:
    index = LineIndex(draft.text)
    for finding in draft.findings:
        line, column = index.position(finding.start)
        end_line, end_column = index.position(finding.end)
        span = index.line_start(line), index.line_end(end_line)
        place = draft.decoded.places[line] if isinstance(draft.decoded, WordText) else None
        if place:
            finding = replace(finding, message=place.introduce(finding.message, language_of(draft)))
        bounds = line + 1, column + 1, end_line + 1, end_column + 1
        yield Located(draft, finding, *bounds, span, place)


def language_of(draft: Draft) -> MessageLanguage:
    language = draft.source.config.settings.language
    return draft.locale if language == "auto" else language


@dataclass
class Report:
    drafts: list[Draft] = field(default_factory=list)  # those with something to show
    failures: list[Failure] = field(default_factory=list)
    recorded: int | None = None  # how many findings went into a new baseline
    files: int = 0
    _languages: Counter[MessageLanguage] = field(default_factory=Counter)

    def add(self, drafts: Iterable[Draft]) -> None:
        for draft in drafts:
            self.files += 1
            self._languages[language_of(draft)] += len(draft.text)
            if draft.findings or draft.edits or draft.source.is_stdin:
                self.drafts.append(draft)

    def located(self) -> Iterator[Located]:
        for draft in self.drafts:
            yield from locate(draft)

    @property
    def language(self) -> MessageLanguage:
        """That of most of the text."""
        return self._languages.most_common(1)[0][0] if self._languages else "en"

    @property
    def status(self) -> Status:
        if self.failures:
            return Status.INCOMPLETE
        return Status.FOUND if any(draft.fails for draft in self.drafts) else Status.PASSED

    def summary(self) -> str:
        language = self.language
        findings = [finding for draft in self.drafts for finding in draft.findings]
        counts = Counter(finding.severity for finding in findings)
        kinds = (", " if language == "en" else "，").join(
            f"{SEVERITY_NAMES[severity].render(language)} {counts[severity]}"
            for severity in SEVERITIES
            if counts[severity]
        )
        files, found = _counted(self.files, "file"), _counted(len(findings), "finding")
        parts = [
            (_FOUND if findings else _CLEAN).format(
                n=self.files, files=files, count=len(findings), findings=found, kinds=kinds
            )
        ]
        if fixed := sum(draft.fixed for draft in self.drafts):
            parts.append(_FIXED.format(n=fixed))
        if relinked := sum(draft.relinked for draft in self.drafts):
            parts.append(_RELINKED.format(n=relinked))
        if self.recorded is not None:
            parts.append(_RECORDED.format(n=self.recorded))
        in_text_files = [f for d in self.drafts if not d.source.is_word for f in d.findings]
        if self.failures:
            parts.append(_INCOMPLETE)
        elif fixable := sum(len(finding.edits) for finding in in_text_files if finding.safe):
            parts.append(_FIXABLE.format(n=fixable))
        if len(in_text_files) < len(findings):
            parts.append(_REVIEWABLE)
        return "".join(part.render(language) for part in parts)


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}" + "s" * (count != 1)
