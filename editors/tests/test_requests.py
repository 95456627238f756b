"""Navigation and the rest, in a file with CRLF, a character of two units, and a half-typed rule."""

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

GRAMMAR = """\
%token <i64> NUM "a number" r"[0-9]+"
%%
top -> i64 : '😀' sum { note(@sum); $sum } ;
/* two
   lines */
sum -> i64 : sum[left] '+' NUM { $left + $3 } | '(' sum ')' | NUM ;
half : NUM sum { $
""".replace("\n", "\r\n")


async def renamed(client, buffer, marked, name):
    params = types.RenameParams(**buffer.at(marked), new_name=name)
    return (await client.text_document_rename_async(params)).changes


async def test_definition(client, edit):
    buffer = edit(GRAMMAR)
    for marked, text, line in [("'😀' ¦sum", "sum", 5), ("¦$left", "left", 5), ("$¦3", "NUM", 5), ("| NUM¦", "NUM", 0)]:
        [found] = await client.text_document_definition_async(types.DefinitionParams(**buffer.at(marked)))
        assert (buffer.text_in(found.range), found.range.start.line) == (text, line)


async def test_references(client, edit):
    buffer = edit(GRAMMAR)
    for with_declaration, count in [(True, 7), (False, 6)]:
        params = types.ReferenceParams(**buffer.at("@¦sum"), context=types.ReferenceContext(with_declaration))
        found = await client.text_document_references_async(params)
        assert [buffer.text_in(each.range) for each in found] == ["sum"] * count


async def test_rename(client, edit):
    buffer = edit(GRAMMAR)
    name = await client.text_document_prepare_rename_async(types.PrepareRenameParams(**buffer.at("$s¦um")))
    assert buffer.text_in(name) == "sum"
    with pytest.raises(JsonRpcException, match="already means"):
        await renamed(client, buffer, "¦sum ->", "top")
    buffer.apply((await renamed(client, buffer, "¦sum ->", "total"))[buffer.uri])
    assert buffer.text == GRAMMAR.replace("sum", "total")


async def test_rename_reaches_every_grammar_that_shares_an_include(client, edit, tmp_path):
    (tmp_path / "tokens.y").write_text("%token NUM 'n'\n")
    (tmp_path / "other.y").write_text('%include "tokens.y"\n%%\ns : NUM NUM ;\n')
    buffer = edit('%include "tokens.y"\n%%\ns : NUM ;\n')
    [found] = await client.text_document_definition_async(types.DefinitionParams(**buffer.at("tok¦ens")))
    assert found.uri == (tmp_path / "tokens.y").as_uri()

    (tmp_path / "tokens.y").write_text("// Changed behind the editor's back.\n%token NUM 'n'\n")
    changes = await renamed(client, buffer, "¦NUM", "N")
    lines = {uri.split("/")[-1]: [each.range.start.line for each in edits] for uri, edits in changes.items()}
    assert lines == {"g.y": [2], "other.y": [2, 2], "tokens.y": [1]}


async def test_hover(client, edit):
    buffer = edit(GRAMMAR)
    for marked, parts in [
        ("¦sum ->", ["sum -> i64", "FIRST: `NUM '('`", "Shortest example: `NUM`"]),
        ("$¦3", ["<i64>", 'r"[0-9]+"']),
    ]:
        hover = await client.text_document_hover_async(types.HoverParams(**buffer.at(marked)))
        assert all(part in hover.contents.value for part in parts), hover


async def test_completion(client, edit):
    buffer = edit(GRAMMAR)
    for marked, typed, some in [
        ("NUM sum { $¦", "$", {"$NUM", "$sum", "$2"}),
        ("'(' s¦um", "s", {"sum", "NUM"}),
        ("%to¦ken", "%to", {"%token", "%left"}),
    ]:
        items = await client.text_document_completion_async(types.CompletionParams(**buffer.at(marked)))
        assert some <= {item.label for item in items}
        assert {buffer.text_in(item.text_edit.range) for item in items} == {typed}


async def test_outline(client, edit):
    buffer = edit(GRAMMAR)
    symbols = await client.text_document_document_symbol_async(types.DocumentSymbolParams(buffer.id))
    assert [symbol.name for symbol in symbols] == ["NUM", "top", "sum", "half"]
    assert all(buffer.text_in(symbol.selection_range) == symbol.name for symbol in symbols)


async def test_semantic_tokens(client, edit):
    buffer = edit(GRAMMAR)
    data = (await client.text_document_semantic_tokens_full_async(types.SemanticTokensParams(buffer.id))).data
    legend = client.server.semantic_tokens_provider.legend.token_types
    line, column, tokens = 0, 0, set()
    for lines, columns, length, kind, _ in zip(*[iter(data)] * 5):
        line, column = line + lines, columns + (0 if lines else column)
        span = types.Range(types.Position(line, column), types.Position(line, column + length))
        tokens.add((buffer.text_in(span), legend[kind]))
    assert {text for text, kind in tokens if kind == "comment"} == {"/* two", "   lines */"}
    assert {text for text, kind in tokens if kind == "function"} == {"top", "sum", "half"}
    assert {("'😀'", "string"), ("@sum", "variable"), ("NUM", "enumMember"), ("%token", "keyword")} <= tokens


async def test_inlay_hints(client, edit):
    buffer = edit(GRAMMAR)
    [hint] = await client.text_document_inlay_hint_async(types.InlayHintParams(buffer.id, buffer.whole()))
    assert (hint.label, hint.position) == (":NUM", buffer.at("$3¦")["position"])


async def test_formatting(client, edit):
    buffer = edit("%%\r\ns:'😀'{1}|{")
    params = types.DocumentFormattingParams(buffer.id, types.FormattingOptions(tab_size=8, insert_spaces=False))
    assert await client.text_document_formatting_async(params) is None
    buffer.replace("|{", "|;")
    buffer.apply(await client.text_document_formatting_async(params))
    assert buffer.text == "%%\r\n\r\ns : '😀'    {1}\r\n  |\r\n  ;\r\n"
