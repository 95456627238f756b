"""Neovim, headless, set up by the lines in the manual."""

import re
import subprocess
from pathlib import Path

HERE = Path(__file__).parent


def test_a_session(tmp_path):
    manual = (HERE / "../../docs/editors.md").read_text()
    (tmp_path / "init.lua").write_text(re.search(r"```lua\n(.*?)```", manual, re.S)[1])
    grammar = tmp_path / "g.y"
    grammar.write_bytes("%%\r\ne:e '😀' e|atom{$atom;};\r\natom:'n';\r\n".encode())
    command = ["nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "g.y", "-c", f"luafile {HERE}/session.lua"]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300, stdin=subprocess.DEVNULL)
    assert ran.returncode == 0, ran.stderr
    assert grammar.read_bytes().decode().split("\r\n") == [
        "%left '😀'",
        "",
        "%%",
        "",
        "e : e '😀' e",
        "  | leaf    {$leaf;}",
        "  ;",
        "",
        "leaf : 'n' ;",
        "",
    ]
