"""Explains a finding: why it was flagged, how it sounds, and what else it could be."""

import re

from lsprotocol import types

from zhubi.findings import Finding, Locale, Message
from zhubi.language.readings import pronounce
from zhubi.lsp.documents import OpenDocument
from zhubi.lsp.session import Session
from zhubi.lsp.wording import label

_MARKUP = re.compile(r"[\\`*_\[\]<>&|~$#!():@]")
_FOOTER = Message("Zhubi · {rule}", "朱笔 · {rule}", "朱筆 · {rule}")


async def hover(session: Session, params: types.HoverParams) -> types.Hover | None:
    document = await session.current(params.text_document.uri)
    if document is None:
        return None
    offset = document.snapshot.offset(params.position)
    findings = document.findings_at(offset, offset)
    if not findings:
        return None
    kind = _markup_kind(session.connection.client_capabilities)
    return types.Hover(
        types.MarkupContent(kind, explain(document, findings[0], kind == "markdown")),
        document.snapshot.range(findings[0].start, findings[0].end),
    )


def explain(document: OpenDocument, finding: Finding, markdown: bool) -> str:
    locale: Locale = document.locale or "zh-CN"

    def literal(text: str) -> str:
        return _MARKUP.sub(r"\\\g<0>", text) if markdown else text

    def spoken(word: str) -> str:
        shown = literal(label(word)) or "∅"
        return f"{f'**{shown}**' if markdown else shown} {pronounce(word, locale)}".rstrip()

    fixes = [
        f"{rank}. {spoken(fix.text)} · {fix.confidence:.0%}"
        for rank, fix in enumerate(finding.fixes, 1)
    ]
    parts = (
        spoken(finding.word),
        literal(finding.message),
        "\n".join(fixes),
        document.say(_FOOTER, rule=finding.rule),
    )
    return "\n\n".join(part for part in parts if part)


def _markup_kind(capabilities: types.ClientCapabilities) -> types.MarkupKind:
    options = capabilities.text_document and capabilities.text_document.hover
    formats = options and options.content_format
    return formats[0] if formats else types.MarkupKind.PlainText
