"""Code actions, always worked out from the current text and never from the client's diagnostics."""

from collections.abc import Iterator
from itertools import islice

from lsprotocol import types

from zhubi.findings import LOCALES, Finding
from zhubi.language.scripts import HAN
from zhubi.lsp import commands, wording
from zhubi.lsp.diagnostics import diagnostics_of
from zhubi.lsp.documents import OpenDocument
from zhubi.lsp.fixes import as_read, disabling_comment, occurrence_fixes, safe_fixes, workspace_edit
from zhubi.lsp.session import Session
from zhubi.text.edits import Edit

QUICK_FIX = "quickfix"
FIX_ALL = "source.fixAll.zhubi"
CONVERT = "refactor.rewrite.zhubi"
KINDS = (QUICK_FIX, FIX_ALL, CONVERT)

# A menu stays usable, and quick to build, when a whole chapter is selected.
_MOST_FINDINGS = 10
# More edits than this are worked out only if the action is chosen.
_MOST_EDITS = 50


async def code_actions(session: Session, params: types.CodeActionParams) -> list[types.CodeAction]:
    only = params.context.only
    kinds = [k for k in KINDS if not only or any(f"{k}.".startswith(f"{o}.") for o in only)]
    document = await session.current(params.text_document.uri) if kinds else None
    if document is None:
        return []
    # Asked for by name, as on saving, the safe fixes must be all there.
    is_fixing_all = FIX_ALL in kinds and QUICK_FIX not in kinds
    if is_fixing_all:
        await session.settle(document)
    menu = _Menu(session, document)
    start, end = document.snapshot.span(params.range)
    findings = _meant(document, start, end, params.context)
    actions: list[types.CodeAction] = []
    if QUICK_FIX in kinds:
        for finding in findings:
            actions += menu.quick_fixes(finding)
    # Editors ask at every move of the cursor, and would light a bulb on every line.
    is_invited = params.context.trigger_kind != types.CodeActionTriggerKind.Automatic
    if FIX_ALL in kinds and (is_fixing_all or is_invited or findings):
        actions += menu.fix_all(at_once=is_fixing_all)
    if CONVERT in kinds and document.locale and (is_invited or start < end):
        actions += menu.conversions(start, end)
    # Two findings of one rule or word offer some of the same commands.
    return list({repr(action.command or id(action)): action for action in actions}.values())


def _meant(
    document: OpenDocument, start: int, end: int, context: types.CodeActionContext
) -> list[Finding]:
    """The findings in a range. Those that the client names come first, if they still stand."""
    named = {
        (document.snapshot.span(d.range), d.code) for d in context.diagnostics[:_MOST_FINDINGS]
    }
    here = document.findings_at(start, end)
    standing = [f for f in here or document.findings if ((f.start, f.end), f.rule) in named]
    return (standing + [f for f in here[:_MOST_FINDINGS] if f not in standing])[:_MOST_FINDINGS]


class _Menu:
    def __init__(self, session: Session, document: OpenDocument) -> None:
        self._connection = session.connection
        self._document = document

    def quick_fixes(self, finding: Finding) -> list[types.CodeAction]:
        actions = [*self._corrections(finding), *self._dismissals(finding)]
        (diagnostic,) = diagnostics_of(self._document.snapshot, [finding])
        diagnostics = [self._connection.protocol.parse(diagnostic, types.Diagnostic)]
        for action in actions:
            action.diagnostics = diagnostics
        return actions

    def fix_all(self, *, at_once: bool) -> Iterator[types.CodeAction]:
        if edits := list(islice(safe_fixes(self._document), None if at_once else _MOST_EDITS + 1)):
            title = self._document.say(wording.SAFE_FIXES)
            if at_once or self._can_send(edits):
                yield self._edit(title, edits, FIX_ALL)
            else:
                yield self._command(title, commands.APPLY_SAFE_FIXES, FIX_ALL)

    def conversions(self, start: int, end: int) -> Iterator[types.CodeAction]:
        from zhubi.conversion.quotes import has_foreign_marks

        document, snapshot = self._document, self._document.snapshot
        for locale in LOCALES:
            name = document.say(wording.LOCALE_NAMES[locale])
            # Text pasted from elsewhere is converted to the document's own locale.
            if HAN.search(snapshot.text, start, end):
                title = document.say(wording.CONVERT_SELECTION, locale=name)
                text, where = snapshot.text[start:end], {"range": snapshot.range(start, end)}
            elif start == end and locale != document.locale and HAN.search(snapshot.text):
                title = document.say(wording.CONVERT_DOCUMENT, locale=name)
                text, where = snapshot.text, {}
            else:
                continue
            yield self._command(title, commands.CONVERT, CONVERT, to=locale, **where)
            if has_foreign_marks(text, locale):
                title = document.say(wording.WITH_QUOTATION_MARKS, action=title)
                yield self._command(
                    title, commands.CONVERT, CONVERT, to=locale, punctuation=True, **where
                )

    def _corrections(self, finding: Finding) -> Iterator[types.CodeAction]:
        document, wrong = self._document, finding.word
        if finding.also:
            yield self._throughout(finding)
        for rank, fix in enumerate(finding.fixes):
            right = as_read(finding, fix.text)
            title = document.say(
                wording.REPLACE if right else wording.DELETE, wrong=wrong, right=right
            )
            action = self._edit(title, [Edit(finding.start, finding.end, fix.text)])
            action.is_preferred = (rank == 0 and not finding.also) or None
            yield action
        if not finding.fixes or finding.also:
            return
        right = as_read(finding, finding.fixes[0].text)
        edits = list(islice(occurrence_fixes(document, wrong, right), _MOST_EDITS + 1))
        if len(edits) > 1 or not document.settled.is_set():
            title = document.say(wording.REPLACE_ALL, wrong=wrong, right=right)
            if self._can_send(edits):
                yield self._edit(title, edits)
            else:
                yield self._command(title, commands.FIX_OCCURRENCES, word=wrong, replacement=right)

    def _throughout(self, finding: Finding) -> types.CodeAction:
        edits = finding.edits
        title = self._document.say(wording.FIX_THROUGHOUT, count=len(edits))
        if len(edits) <= _MOST_EDITS:
            action = self._edit(title, edits)
        else:
            action = self._command(title, commands.FIX_THROUGHOUT, rule=finding.rule)
        action.is_preferred = True
        return action

    def _dismissals(self, finding: Finding) -> Iterator[types.CodeAction]:
        document, word, rule = self._document, finding.word, finding.rule
        has_project = document.path is not None
        # A personal word would not outrank the project's own `wrong#right` entry.
        offers = {
            "project": has_project,
            "personal": not (has_project and rule.startswith("user/")),
        }
        for dictionary in filter(offers.get, offers) if finding.is_word else ():
            title = document.say(wording.ADD_TO[dictionary], wrong=word)
            yield self._command(title, commands.ADD_WORD, word=word, dictionary=dictionary)
        if has_project:
            where = document.snapshot.range(finding.start, finding.end)
            title = document.say(wording.IGNORE, wrong=word)
            yield self._command(title, commands.IGNORE_FINDING, word=word, range=where)
        if not finding.also and (comment := disabling_comment(document, finding)):
            yield self._edit(document.say(wording.DISABLE_FOR_LINE, rule=rule), [comment])
        if has_project:
            title = document.say(wording.DISABLE_FOR_PROJECT, rule=rule)
            yield self._command(title, commands.DISABLE_RULE, rule=rule)

    def _can_send(self, edits: list[Edit]) -> bool:
        return len(edits) <= _MOST_EDITS and self._document.settled.is_set()

    def _edit(self, title: str, edits: list[Edit], kind: str = QUICK_FIX) -> types.CodeAction:
        edit = workspace_edit(self._connection, self._document, self._document.snapshot, edits)
        return types.CodeAction(title, kind, edit=edit)

    def _command(
        self, title: str, name: str, kind: str = QUICK_FIX, **arguments: object
    ) -> types.CodeAction:
        command = types.Command(title, name, arguments=[{"uri": self._document.uri, **arguments}])
        return types.CodeAction(title, kind, command=command)
