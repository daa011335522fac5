import asyncio

from lsprotocol import types

from zhubi.engine import Proofreader
from zhubi.lsp.checking import Checker, Order
from zhubi.lsp.client_settings import Scope
from zhubi.lsp.session import Session


def spy_on_flag(monkeypatch, fails_on=None):
    """Stands in for the models, and lists the sentences that reach them."""
    seen = []

    def flag(_self, sentences, _locale):
        if fails_on in sentences:
            raise RuntimeError("a fault")
        seen.extend(sentences)
        return [()] * len(sentences)

    monkeypatch.setattr(Proofreader, "flag", flag)
    monkeypatch.setattr("zhubi.lsp.scheduler.warm_up", lambda: None)
    return seen


def order(text, last_edit=0):
    return Order(text, Scope(None, {}, None), None, [], last_edit)


def test_one_edit_in_ten_thousand_paragraphs_checks_one_sentence(monkeypatch):
    seen, checker = spy_on_flag(monkeypatch), Checker(None, "markdown")
    text = "".join(f"这是第{number}段。\n\n" for number in range(10_000))
    list(checker.steps(order(text)))
    assert len(seen) == 10_000
    list(checker.steps(order(text.replace("第77段", "第77节"))))
    assert seen[10_000:] == ["这是第77节。"]


def test_the_sentence_being_edited_is_checked_first(monkeypatch):
    seen = spy_on_flag(monkeypatch)
    text = "".join(f"这是第{number}段。\n\n" for number in range(1000))
    next(Checker(None, "markdown").steps(order(text, text.index("第900段"))))
    assert seen[0] == "这是第900段。" and len(seen) < 100


async def test_a_fault_in_one_document_spares_the_others_and_old_versions_are_dropped(monkeypatch):
    seen, sent = spy_on_flag(monkeypatch, fails_on="坏了。"), []
    session = Session()
    protocol = session.connection.protocol
    protocol.client_capabilities = types.ClientCapabilities()
    protocol.server_capabilities = types.ServerCapabilities()
    monkeypatch.setattr(protocol, "notify", lambda _method, params: sent.append(params))
    monkeypatch.setattr(protocol, "notify_json", lambda _method, params: sent.append(params))
    session.scheduler.start()
    for uri, text in (("untitled:bad", "坏了。"), ("untitled:good", "旧的。")):
        session.open(types.DidOpenTextDocumentParams(types.TextDocumentItem(uri, "text", 1, text)))
    change = types.TextDocumentContentChangeWholeDocument("新的。")
    identifier = types.VersionedTextDocumentIdentifier(2, "untitled:good")
    session.change(types.DidChangeTextDocumentParams(identifier, [change]))
    await asyncio.gather(*map(session.settle, session.documents.values()))
    session.scheduler.stop()

    assert seen == ["新的。"]
    (shown,) = (params for params in sent if isinstance(params, types.ShowMessageParams))
    assert "untitled:bad" in shown.message
