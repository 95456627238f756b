"""Answers each source on standard input with CPython's nodes for it, or with `refused`.

A source is its length on a line, and then its UTF-8. An answer is one line.
"""

import ast
import re
import struct
import sys
import warnings


def bits(number):
    return struct.pack(">d", number).hex()


def describe(value):
    match value:
        case str():
            return "s" + re.sub("[\ud800-\udfff]", "\ufffd", value).encode().hex()
        case bytes():
            return "b" + value.hex()
        case bool() | None:
            return str(value).lower()
        case int():
            return str(value) if value < 1 << 64 else "big"
        case float():
            return "f" + bits(value)
        case complex():
            return "j" + bits(value.imag)
    return "..."


def detail(node):
    match node:
        case ast.Constant(value):
            return describe(value)
        case ast.FormattedValue(conversion=conversion):
            return chr(conversion) if conversion > 0 else ""
        case ast.Compare(ops=operators):
            return "".join(type(operator).__name__ for operator in operators)
        case ast.expr(ctx=part) | ast.expr(op=part):
            return type(part).__name__
    return ""


def answer(source):
    try:
        tree = ast.parse(source.decode())
    except (SyntaxError, ValueError):
        return "refused"
    starts = [0, 0] + [end.end() for end in re.finditer(rb"\r\n?|\n", source)]
    return "|".join(
        f"{type(node).__name__} {starts[node.lineno] + node.col_offset} "
        f"{starts[node.end_lineno] + node.end_col_offset} {detail(node)}"
        for node in ast.walk(tree)
        if isinstance(node, (ast.stmt, ast.expr))
    )


warnings.simplefilter("ignore")
while length := sys.stdin.buffer.readline():
    print(answer(sys.stdin.buffer.read(int(length))), flush=True)
