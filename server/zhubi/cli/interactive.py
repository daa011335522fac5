"""Walks through the findings and asks what to do with each."""

import sys
from collections.abc import Sequence

import click

from zhubi.cli.drafts import Draft
from zhubi.cli.fixing import Recheck, save
from zhubi.cli.formats.text import excerpt, headline
from zhubi.cli.report import Located, language_of, locate
from zhubi.cli.sources import Failure
from zhubi.cli.terminal import complain, say, visible
from zhubi.errors import ZhubiError
from zhubi.findings import Finding, Message
from zhubi.project.config import load_config
from zhubi.project.dictionary import add_entry
from zhubi.project.ignores import drop_ignored, ignore_finding
from zhubi.text.edits import Edit

_MENU = Message(
    "number: fix  Enter: skip  e: edit  a: add to dictionary  i: ignore here  q: save and quit",
    "数字：改正  回车：跳过  e：自行输入  a：加入词典  i：忽略此处  q：保存并退出",
    "數字：改正  Enter：略過  e：自行輸入  a：加入詞典  i：忽略此處  q：儲存並離開",
)
_REPLACEMENT = Message("Replace with: ", "改为：", "改為：")


class Review:
    """Answers are whole lines, so that an input method works and a script can give them."""

    def __init__(self, recheck: Recheck, failures: list[Failure]) -> None:
        self._recheck = recheck
        self._failures = failures
        self._quit = False
        self._added: set[tuple[object, str]] = set()

    def run(self, drafts: Sequence[Draft]) -> None:
        for draft in drafts:
            edits = [edit for place in locate(draft) if (edit := self._decide(place))]
            if edits:
                draft.edit(edits)
                self._recheck([draft])
            self._failures += save([draft], self._recheck)
        for draft in drafts:
            path = draft.source.path
            kept = (finding for finding in draft.findings if not self._is_added(draft, finding))
            draft.findings = drop_ignored(load_config(path), path, draft.text, kept)

    def _is_added(self, draft: Draft, finding: Finding) -> bool:
        return (draft.source.config.dictionary_path, finding.word) in self._added

    def _decide(self, place: Located) -> Edit | None:
        if self._quit or self._is_added(place.draft, place.finding):
            return None
        fixes = enumerate(place.finding.fixes, 1)
        choices = "  ".join(f"{n}) {click.style(visible(f.text), fg='green')}" for n, f in fixes)
        say(["", headline(place), *excerpt(place), f"  {choices}"], aside=True)
        while True:
            say([click.style(_MENU.render(language_of(place.draft)), dim=True)], aside=True)
            try:
                return self._obey(self._ask("> ").lower(), place)
            except EOFError:
                self._quit = True
                if not sys.stdin.isatty():
                    cause = "--interactive: no terminal, and no more answers on standard input"
                    self._failures.append(Failure("", cause))
                return None
            except ZhubiError as error:
                complain(str(error))

    def _obey(self, answer: str, place: Located) -> Edit | None:
        draft, finding = place.draft, place.finding
        config = draft.source.config
        fixes = {str(number): fix.text for number, fix in enumerate(finding.fixes, 1)}
        text = fixes.get("1" if answer == "y" else answer)
        if answer == "e":
            text = self._ask(_REPLACEMENT.render(language_of(draft)))
            if not text:
                raise ZhubiError("nothing was typed")
        if text is not None:
            if not draft.can_hold(text):
                raise ZhubiError(f"{draft.decoded.encoding} cannot hold “{text}”")
            return Edit(finding.start, finding.end, text)
        if answer == "a":
            add_entry(config.dictionary_path, finding.word, config.encoding)
            self._added.add((config.dictionary_path, finding.word))
        elif answer == "i":
            ignore_finding(config, draft.source.path, draft.text, finding)
        elif answer == "q":
            self._quit = True
        elif answer not in ("", "n", "s"):
            raise ZhubiError(f"“{answer}” is not one of the choices")
        return None

    @staticmethod
    def _ask(prompt: str) -> str:
        click.echo(prompt, nl=False, err=True)
        if not (line := sys.stdin.readline()):
            click.echo(err=True)
            raise EOFError
        return line.strip()
