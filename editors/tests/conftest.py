"""An editor for the tests: pytest-lsp's client, with VS Code's capabilities, and some open buffers."""

import asyncio
import re

import pytest
import pytest_lsp
from lsprotocol import types

TIMEOUT = 120


@pytest_lsp.fixture(config=pytest_lsp.ClientServerConfig(server_command=["parsegen", "lsp"]))
async def client(lsp_client: pytest_lsp.LanguageClient, tmp_path):
    capabilities = pytest_lsp.client_capabilities("visual-studio-code")
    params = types.InitializeParams(capabilities=capabilities, root_uri=tmp_path.as_uri())
    lsp_client.server = (await lsp_client.initialize_session(params)).capabilities
    yield
    await lsp_client.shutdown_session()


@pytest.fixture
def edit(client, tmp_path):
    """Opens a buffer, without saving it."""
    return lambda text, name="g.y": Buffer(client, (tmp_path / name).as_uri(), text)


def units(text):
    return len(text.encode("utf-16-le")) // 2


class Buffer:
    def __init__(self, client, uri, text):
        self.client, self.uri, self.text, self.version = client, uri, text, 1
        self.id = types.TextDocumentIdentifier(uri)
        item = types.TextDocumentItem(uri, "parsegen", self.version, text)
        client.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def close(self):
        self.client.text_document_did_close(types.DidCloseTextDocumentParams(self.id))

    def position(self, offset):
        lines = re.split("\r\n|\n", self.text[:offset])
        return types.Position(len(lines) - 1, units(lines[-1]))

    def offset(self, position):
        starts = [0] + [end.end() for end in re.finditer("\r\n|\n", self.text)]
        start = starts[position.line]
        head = self.text[start:].encode("utf-16-le")[: 2 * position.character]
        return start + len(head.decode("utf-16-le"))

    def at(self, marked):
        """Where the `¦` is, in a piece of the text."""
        offset = self.text.index(marked.replace("¦", "")) + marked.index("¦")
        return {"text_document": self.id, "position": self.position(offset)}

    def whole(self):
        return types.Range(self.position(0), self.position(len(self.text)))

    def text_in(self, span):
        return self.text[self.offset(span.start) : self.offset(span.end)]

    def apply(self, edits):
        """Makes the edits, and tells the server of each as a change of a range."""
        changes = []
        for each in sorted(edits, key=lambda each: each.range.start, reverse=True):
            start, end = self.offset(each.range.start), self.offset(each.range.end)
            self.text = self.text[:start] + each.new_text + self.text[end:]
            changes.append(types.TextDocumentContentChangePartial(range=each.range, text=each.new_text))
        self.version += 1
        versioned = types.VersionedTextDocumentIdentifier(uri=self.uri, version=self.version)
        self.client.diagnostics.pop(self.uri, None)
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(versioned, changes))

    def replace(self, old, new):
        start = self.text.index(old)
        self.apply([types.TextEdit(types.Range(self.position(start), self.position(start + len(old))), new)])

    async def shows(self, *codes):
        """Waits for diagnostics with just these codes."""
        for _ in range(TIMEOUT * 50):
            shown = self.client.diagnostics.get(self.uri)
            if shown is not None and [each.code for each in shown] == list(codes):
                return shown
            await asyncio.sleep(0.02)
        raise AssertionError(f"expected {codes}, but the server shows {shown}")

    async def fixes(self):
        params = types.CodeActionParams(self.id, self.whole(), types.CodeActionContext([]))
        return {fix.title: fix.edit.changes for fix in await self.client.text_document_code_action_async(params)}
