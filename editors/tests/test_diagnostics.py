"""Diagnostics, their fixes, and the files that they come from."""

import pytest
from lsprotocol import types

SUM = "%%\ne : e '+' e | 'n' ;\n"


async def test_a_conflict_comes_with_its_example(edit):
    buffer = edit("%%\ns : a | b ;\na : 'x' ;\nb : 'x' ;\n")
    [conflict] = await buffer.shows("conflict")
    assert conflict.severity == types.DiagnosticSeverity.Error
    assert "this input has two parses: 'x' •" in conflict.message
    places = [conflict.range] + [each.location.range for each in conflict.related_information]
    assert sorted(place.start.line for place in places) == [2, 3]


@pytest.mark.parametrize(
    "text, codes, words",
    [
        (SUM, "conflict", "%left"),
        (SUM, "conflict", "%expect 1"),
        ("%%\ns : a | b | s s ;\na : 'x' ;\nb : 'x' ;\n", "conflict conflict", "%expect-rr"),
        ("%%\ns : 'i' s | 'i' s 'e' s | 'x' ;\n", "conflict", "%expect"),
        ("%%\ns : a 'x' 'y' | 'n' 'x' 'z' ;\na : 'n' ;\n", "conflict", "%inline"),
        ("%%\ns : '😀' exrp ;\nexpr : 'n' ;\n", "undefined-name", "Change it to `expr`"),
        ("%token SPARE 'p'\n%%\ns : 'n' ;\n", "unused-token", "Remove"),
        ("%%\ns : 'n' ;\nspare : 'n' ;\n", "unused-rule", "Remove"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
async def test_a_quick_fix_cures_its_diagnostic(edit, text, codes, words, line_end):
    buffer = edit(text.replace("\n", line_end))
    await buffer.shows(*codes.split())
    changes = next(changes for title, changes in (await buffer.fixes()).items() if words in title)
    buffer.apply(changes[buffer.uri])
    await buffer.shows()
    assert all(line.strip() and "\n" not in line for line in buffer.text.split(line_end)[:-1])


async def test_diagnostics_follow_the_typing_and_end_with_the_buffer(edit):
    buffer = edit("\ufeff%left '+' )\n" + SUM)
    [error] = await buffer.shows("syntax")
    assert buffer.text_in(error.range) == ")"
    buffer.replace("%left '+' )", "")
    await buffer.shows("conflict")
    buffer.close()
    await buffer.shows()


async def test_an_unsaved_include_counts_until_it_is_closed(edit, tmp_path):
    (tmp_path / "tokens é.y").write_text("%token OLD 'o'\n")
    main = edit('%include "tokens é.y"\n%%\ns : FRESH ;\n')
    await main.shows("undefined-name")
    tokens = edit("%token FRESH 'f'\n%token SPARE 'p'\n", "tokens é.y")
    await main.shows()
    await tokens.shows("unused-token")
    tokens.close()
    await main.shows("undefined-name")


async def test_an_include_that_was_never_saved_is_found(edit):
    main = edit('%include "sub/../new.y"\n%%\ns : t ;\n')
    await main.shows("include", "undefined-name")
    edit("t : 't' ;\n", "new.y")
    await main.shows()


async def test_an_included_file_is_checked_as_part_of_its_grammar(edit, tmp_path):
    (tmp_path / "main.y").write_text('%token N "n"\n%include "parts/sum.y"\n%%\ns : e ;\n')
    (tmp_path / "parts").mkdir()
    await edit("e : e '+' e | N ;\n", "parts/sum.y").shows("conflict")


async def test_a_change_on_disk_is_heard_of(client, edit, tmp_path):
    part = tmp_path / "part.y"
    main = edit('%include "part.y"\n' + SUM)
    await main.shows("include")
    part.write_text("%left '+'\n")
    created = types.FileEvent(part.as_uri(), types.FileChangeType.Created)
    client.workspace_did_change_watched_files(types.DidChangeWatchedFilesParams([created]))
    await main.shows()


async def test_a_bison_file_is_read_as_one(edit):
    buffer = edit("%{\n#include <stdio.h>\n%}\n%%\ne : e '+' e { f(&$1, '}'); } | 'n' ;\n")
    await buffer.shows("conflict")


async def test_a_slow_check_holds_up_nothing_and_is_never_shown_late(client, edit):
    # Its LR states tell apart each set of letters that has been seen.
    letters = "abcdefghijk"
    rules = [f"{own} : '#' | " + " | ".join(f"'{x}' {own}" for x in letters if x != own) + " ;\n" for own in letters]
    buffer = edit("%%\ns : " + " | ".join(letters) + " ;\n" + "".join(rules))
    assert await client.text_document_definition_async(types.DefinitionParams(**buffer.at("s : ¦a")))
    assert not client.diagnostics.get(buffer.uri)
    buffer.replace(buffer.text, "%%\ns : missing ;\n")
    await client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    assert [each.code for each in client.diagnostics[buffer.uri]] == ["undefined-name"]
