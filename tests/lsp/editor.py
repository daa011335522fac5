"""A stand-in editor on a real server. It counts positions without the server's code."""

import re

from benchmarks.lsp_client import LspClient

PUBLISH = "textDocument/publishDiagnostics"
APPLY_EDIT = "workspace/applyEdit"
CAN_APPLY = {"applyEdit": True}
CAN_READ_ACTIONS = {
    "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}
}
_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Editor(LspClient):
    encoding = "utf-16"

    def initialize(self, capabilities=None, **params):
        """Unless told otherwise, it takes code actions and edits."""
        if capabilities is None:
            capabilities = {"textDocument": CAN_READ_ACTIONS, "workspace": CAN_APPLY}
        self.answers[APPLY_EDIT] = lambda _: {"applied": True}
        self.offers = super().initialize(capabilities, **params)
        self.encoding = self.offers["positionEncoding"]
        return self

    def open(self, place, text, language="markdown"):
        return Buffer(self, place if isinstance(place, str) else place.as_uri(), text, language)

    def execute(self, command, **arguments):
        return self.request(
            "workspace/executeCommand", {"command": command, "arguments": [arguments]}
        )

    def message(self, part):
        return self.expect("window/showMessage", lambda params: part in params["message"])


class Buffer:
    def __init__(self, editor, uri, text, language):
        self.editor, self.uri, self.text, self.version = editor, uri, text, 1
        self.since = len(editor.received)
        item = {"uri": uri, "languageId": language, "version": 1, "text": text}
        editor.notify("textDocument/didOpen", {"textDocument": item})

    def position(self, offset):
        *above, line = re.split(r"\r\n|\r|\n", self.text[:offset])
        codec, size = _CODECS[self.editor.encoding]
        return {"line": len(above), "character": len(line.encode(codec)) // size}

    def offset(self, position):
        starts = [0, *(match.end() for match in re.finditer(r"\r\n|\r|\n", self.text))]
        start, (codec, size) = starts[position["line"]], _CODECS[self.editor.encoding]
        line = self.text[start : start + position["character"]].encode(codec)
        return start + len(line[: position["character"] * size].decode(codec))

    def range(self, start, end):
        return {"start": self.position(start), "end": self.position(end)}

    def span(self, where):
        return self.offset(where["start"]), self.offset(where["end"])

    def find(self, part):
        start = self.text.index(part)
        return self.range(start, start + len(part))

    def edit(self, *replacements):
        """One new version. Each (start, end, text) applies to the result of the one before."""
        changes = []
        for start, end, text in replacements:
            changes.append({"range": self.range(start, end), "text": text})
            self.text = self.text[:start] + text + self.text[end:]
        self._send(changes)

    def append(self, text):
        self.edit((len(self.text), len(self.text), text))

    def rewrite(self, text):
        self.text = text
        self._send([{"text": text}])

    def close(self):
        self.editor.notify("textDocument/didClose", {"textDocument": {"uri": self.uri}})

    def published(self):
        messages = self.editor.received[self.since :]
        everything = [m["params"] for m in messages if m.get("method") == PUBLISH]
        return [params for params in everything if params["uri"] == self.uri]

    def diagnostics(self, wanted=lambda _: True):
        """The latest diagnostics for this version, as soon as they are as wanted."""

        def latest():
            current = [p for p in self.published() if p.get("version") == self.version]
            return current[-1]["diagnostics"] if current else None

        self.editor.wait(lambda _: (found := latest()) is not None and wanted(found), self.since)
        return latest()

    def words(self, diagnostics):
        return [self.text[slice(*self.span(diagnostic["range"]))] for diagnostic in diagnostics]

    def shows(self, *words):
        """Wait until exactly these words have squiggles."""
        return self.diagnostics(lambda found: self.words(found) == list(words))

    def request(self, method, **params):
        return self.editor.request(
            f"textDocument/{method}", {"textDocument": {"uri": self.uri}, **params}
        )

    def actions(self, where, diagnostics=(), **context):
        context["diagnostics"] = list(diagnostics)
        return self.request("codeAction", range=where, context=context)

    def choose(self, part, title, **context):
        """Carry out the first action on `part` of the text whose title has `title` in it."""
        self.diagnostics()
        self.perform(
            next(a for a in self.actions(self.find(part), **context) if title in a["title"])
        )

    def perform(self, action):
        if "edit" in action:
            self.apply(action["edit"])
            return
        since, command = len(self.editor.received), action["command"]
        if self.editor.execute(command["command"], **command["arguments"][0]):
            self.apply(self.editor.expect(APPLY_EDIT, since=since)["edit"])

    def apply(self, edit):
        if "changes" in edit:
            changes = edit["changes"][self.uri]
        else:
            (document,) = edit["documentChanges"]
            assert document["textDocument"] == {"uri": self.uri, "version": self.version}
            changes = document["edits"]
        self.edit(*[(*self.span(c["range"]), c["newText"]) for c in reversed(changes)])

    def _send(self, changes):
        self.version += 1
        document = {"uri": self.uri, "version": self.version}
        self.editor.notify(
            "textDocument/didChange", {"textDocument": document, "contentChanges": changes}
        )


def long_text(paragraphs=400):
    """Distinct sentences, enough of them for a check to report as it goes."""
    return "".join(f"第{number}天早上，我们一起去公园散步。\n\n" for number in range(paragraphs))
