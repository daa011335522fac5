"""Walks through the findings and asks what to do with each."""

import sys
import unicodedata
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field

import click

from zhubi.cli.drafts import Draft
from zhubi.cli.fixing import Recheck, save
from zhubi.cli.formats.text import excerpt, headline
from zhubi.cli.report import Located, language_of, locate
from zhubi.cli.sources import Failure
from zhubi.cli.terminal import complain, say, visible
from zhubi.cli.undo import Written, noting
from zhubi.errors import ZhubiError
from zhubi.findings import Finding, Message
from zhubi.project.config import load_config
from zhubi.project.dictionary import add_entry
from zhubi.project.ignores import drop_ignored, ignore_finding
from zhubi.text.edits import Edit
from zhubi.translation import tr

_MENU = Message(
    "number: fix  Enter: skip  e: edit  a: add to dictionary  i: ignore here  u: undo"
    "  q: save and quit",
    "数字：改正  回车：跳过  e：自行输入  a：加入词典  i：忽略此处  u：撤销  q：保存并退出",
    "數字：改正  Enter：略過  e：自行輸入  a：加入詞典  i：忽略此處  u：復原  q：儲存並離開",
)
_AND_OTHERS = Message("  (and the other {n})", "  （连同其余 {n} 处）", "  （連同其餘 {n} 處）")
_REPLACEMENT = Message("Replace with: ", "改为：", "改為：")


@dataclass
class _Answer:
    """What was decided about one finding, and all that it takes to go back to it."""

    number: int
    place: Located
    edits: list[Edit] = field(default_factory=list)
    added: tuple[object, str] | None = None  # the dictionary and the word
    written: list[Written] = field(default_factory=list)


def _involves_advice(step: Located | Draft) -> bool:
    findings = step.findings if isinstance(step, Draft) else [step.finding]
    return any(finding.advisory for finding in findings)


class Review:
    """Answers are whole lines, so that an input method works and a script can give them."""

    def __init__(self, recheck: Recheck, failures: list[Failure]) -> None:
        self._recheck = recheck
        self._failures = failures
        self._quit = False
        self._answers: list[_Answer] = []
        self._added: set[tuple[object, str] | None] = set()
        self._saved: dict[Draft, Draft] = {}  # each with a copy from before its answers

    def run(self, drafts: Sequence[Draft]) -> None:
        # A draft stands after its findings, as the step of saving it.
        steps: list[Located | Draft] = []
        for draft in drafts:
            steps += *locate(draft), draft
        if not sys.stdin.isatty():
            # A script's answers go to advice only once every other finding has had its own.
            steps.sort(key=_involves_advice)
        number = 0
        while number < len(steps):
            step = steps[number]
            if isinstance(step, Draft):
                self._save(step)
            elif not self._quit and not self._is_added(step.draft, step.finding):
                number = self._decide(number, step)
                continue
            number += 1
        for draft in drafts:
            path = draft.source.path
            kept = (finding for finding in draft.findings if not self._is_added(draft, finding))
            draft.findings = drop_ignored(load_config(path), path, draft.text, kept)

    def _is_added(self, draft: Draft, finding: Finding) -> bool:
        return (draft.source.config.dictionary_path, finding.word) in self._added

    def _save(self, draft: Draft) -> None:
        if draft in self._saved:  # an undo has led past it again
            return
        self._saved[draft] = copy(draft)
        answers = [answer for answer in self._answers if answer.place.draft is draft]
        if edits := [edit for answer in answers for edit in answer.edits]:
            draft.edit(edits)
            self._recheck([draft])
        with noting(draft.source.path, answers[-1].written if answers else []):
            self._failures += save([draft], self._recheck)

    def _decide(self, number: int, place: Located) -> int:
        """Ask about one finding, and return the number of the step to take next."""
        fixes = enumerate(place.finding.fixes, 1)
        choices = "  ".join(f"{n}) {click.style(visible(f.text), fg='green')}" for n, f in fixes)
        if others := len(place.finding.also):
            choices += _AND_OTHERS.format(n=others).render(language_of(place.draft))
        say(["", headline(place), *excerpt(place), f"  {choices}"], aside=True)
        while True:
            say([click.style(_MENU.render(language_of(place.draft)), dim=True)], aside=True)
            try:
                # The input method is on, and may be set to full width.
                key = unicodedata.normalize("NFKC", self._ask("> ")).lower()
                if key == "u":
                    return self._undo()
                self._answers.append(self._obey(key, _Answer(number, place)))
                return number + 1
            except EOFError:
                self._quit = True
                if not sys.stdin.isatty() and not place.finding.advisory:
                    cause = tr("--interactive: no terminal, and no more answers on standard input")
                    self._failures.append(Failure("", cause))
                return number + 1
            except ZhubiError as error:
                complain(str(error))

    def _obey(self, key: str, answer: _Answer) -> _Answer:
        draft, finding = answer.place.draft, answer.place.finding
        config = draft.source.config
        fixes = {str(number): fix.text for number, fix in enumerate(finding.fixes, 1)}
        text = fixes.get("1" if key == "y" else key)
        if key == "e":
            text = self._ask(_REPLACEMENT.render(language_of(draft)))
            if not text:
                raise ZhubiError(tr("nothing was typed"))
        if text is not None:
            answer.edits = [Edit(finding.start, finding.end, text)]
            answer.edits += finding.also if key != "e" else ()
            for new in dict.fromkeys(edit.text for edit in answer.edits):
                if not draft.can_hold(new):
                    raise ZhubiError(
                        tr(
                            "{encoding} cannot hold “{new}”",
                            encoding=draft.decoded.encoding,
                            new=new,
                        )
                    )
        elif key == "a":
            if not finding.is_word:
                raise ZhubiError(
                    tr("punctuation is not a word for the dictionary; i ignores it here")
                )
            with noting(config.dictionary_path, answer.written):
                add_entry(config.dictionary_path, finding.word, config.encoding)
            answer.added = config.dictionary_path, finding.word
            self._added.add(answer.added)
        elif key == "i" and config.ignores_path:
            with noting(config.ignores_path, answer.written):
                ignore_finding(config, draft.source.path, draft.text, finding)
        elif key == "q":
            self._quit = True
        elif key not in ("", "n", "s"):
            raise ZhubiError(tr("“{key}” is not one of the choices", key=key))
        return answer

    def _undo(self) -> int:
        if not self._answers:
            raise ZhubiError(tr("there is nothing to undo"))
        answer = self._answers[-1]
        while answer.written:
            answer.written[-1].take_back()
            answer.written.pop()
        if unsaved := self._saved.pop(answer.place.draft, None):
            vars(answer.place.draft).update(vars(unsaved))
        self._added.discard(answer.added)
        return self._answers.pop().number

    @staticmethod
    def _ask(prompt: str) -> str:
        click.echo(prompt, nl=False, err=True)
        if not (line := sys.stdin.readline()):
            click.echo(err=True)
            raise EOFError
        return line.strip()
