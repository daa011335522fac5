"""One run of `zhubi check`: reads, checks, filters and fixes, a bounded amount at a time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from zhubi.cli.cache import ResultCache, Task
from zhubi.cli.changes import Changes
from zhubi.cli.drafts import Draft
from zhubi.cli.fixing import apply_safe_fixes, save
from zhubi.cli.progress import Progress
from zhubi.cli.relinking import relink
from zhubi.cli.report import Report
from zhubi.cli.sources import Failure, Source
from zhubi.errors import ZhubiError
from zhubi.findings import Finding
from zhubi.project.baseline import Baseline
from zhubi.project.ignores import drop_ignored

if TYPE_CHECKING:
    from zhubi.cli.checker import Checker

_WAVE_BYTES = 1_500_000


@dataclass(kw_only=True)
class Run:
    report: Report
    jobs: int
    cache: ResultCache | None
    baseline: Baseline | None
    new_baseline: Baseline | None
    changes: Changes | None
    _checker: "Checker | None" = None
    _progress: Progress = field(default_factory=Progress)

    def check(self, sources: Sequence[Source], *, fix: bool, write: bool) -> None:
        if self.changes:
            sources = list(filter(self.changes.touches, sources))
        total = sum(source.size() for source in sources) or 1
        done = 0
        for wave, size in _waves(sources):
            self._progress.show(done / total)
            drafts = self._read(wave)
            self._find(drafts, self._showing(done / total, size / total))
            done += size
            if fix:
                self.report.failures += apply_safe_fixes(drafts, self.recheck)
            if write:
                self.report.failures += save(drafts, self.recheck)
            self.report.add(drafts)
        self._progress.clear()

    def relink(self, sources: Sequence[Source], *, write: bool) -> None:
        """Have links follow the headings that changed in other files, once all are fixed."""
        drafts = self.report.drafts
        if relinked := list(relink(sources, drafts, self.report.failures, write=write)):
            self.recheck([draft for draft in relinked if draft.findings])
            order = {source.path: number for number, source in enumerate(sources)}
            drafts[:] = sorted({*drafts, *relinked}, key=lambda draft: order[draft.source.path])

    def check_draft(self, draft: Draft) -> None:
        self._find([draft], self._progress.show)

    def recheck(self, drafts: Sequence[Draft]) -> None:
        self._find(drafts, lambda share: None)

    def close(self) -> None:
        self._progress.clear()
        if self._checker:
            self._checker.close()
        if self.cache:
            self.cache.trim()

    def _showing(self, start: float, length: float) -> Callable[[float], None]:
        return lambda share: self._progress.show(start + share * length)

    def _read(self, sources: Sequence[Source]) -> list[Draft]:
        drafts = []
        for source in sources:
            try:
                decoded = source.read()
                drafts.append(Draft(source, decoded, decoded.text))
            except ZhubiError as error:
                self.report.failures.append(Failure(source.name, str(error)))
        return drafts

    def _find(self, drafts: Sequence[Draft], progress: Callable[[float], None]) -> None:
        tasks = [Task(d.text, d.source.syntax, d.source.config.settings) for d in drafts]
        verdicts = {t: verdict for t in tasks if self.cache and (verdict := self.cache.get(t))}
        if missing := [task for task in dict.fromkeys(tasks) if task not in verdicts]:
            # Imported late: a run that the cache can answer needs no engine.
            from zhubi.cli.checker import Checker

            self._checker = self._checker or Checker(self.jobs)
            for task, verdict in zip(missing, self._checker.check(missing, progress), strict=True):
                verdicts[task] = verdict
                if self.cache:
                    self.cache.put(task, verdict)
        for draft, task in zip(drafts, tasks, strict=True):
            draft.locale = verdicts[task].locale
            draft.findings = self._select(draft, verdicts[task].findings)

    def _select(self, draft: Draft, findings: list[Finding]) -> list[Finding]:
        """The findings that the user has not already accepted in one way or another."""
        source = draft.source
        place = source.config, source.path, draft.text
        findings = drop_ignored(*place, findings)
        if self.new_baseline:
            self.new_baseline.record(*place, findings)
        if self.baseline:
            findings = self.baseline.new_findings(*place, findings)
        if self.changes:
            return self.changes.on_changed_lines(draft, findings)
        return findings


def _waves(sources: Sequence[Source]) -> Iterator[tuple[list[Source], int]]:
    wave, size = [], 0
    for source in sources:
        wave.append(source)
        size += source.size()
        if size >= _WAVE_BYTES or source is sources[-1]:
            yield wave, size
            wave, size = [], 0
