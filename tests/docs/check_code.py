"""Compiles each C and C++ block of the Markdown files that it is given.

A block is a whole file, some declarations, or some statements. The public headers and the common
standard ones are in scope for the last two, and a block declares all else that it uses. The
program in README.md must also be examples/minimal.c.
"""

import re
import subprocess
import sys
from pathlib import Path

BLOCK = re.compile(r"^ *```(c|cpp)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
COMPILERS = {"c": ["cc", "-std=c11", "-xc"], "cpp": ["c++", "-std=c++17", "-xc++"]}
FLAGS = ["-Wall", "-Wextra", "-Wpedantic", "-Werror", "-Wno-unused", "-Iinclude", "-fsyntax-only"]
PRELUDE = "".join(f"#include <{name}.h>\n" for name in ("fcovcp/io", "math", "stdio", "stdlib"))


def readings(code: str, place: str) -> list[str]:
    """The translation units that a block may stand for."""
    if "#include" in code:
        return [place + code]
    return [PRELUDE + place + code, f"{PRELUDE}int block(void) {{\n{place}{code}return 0;\n}}\n"]


def complaints(language: str, units: list[str]) -> str:
    """Nothing if one of the units compiles."""
    said = ""
    for unit in units:
        run = subprocess.run([*COMPILERS[language], *FLAGS, "-"], input=unit,
                             capture_output=True, text=True)
        if run.returncode == 0:
            return ""
        said += run.stderr
    return said


def check(page: Path) -> str:
    text = page.read_text()
    said = ""
    for block in BLOCK.finditer(text):
        line = text.count("\n", 0, block.start(2)) + 1
        said += complaints(block[1], readings(block[2], f'#line {line} "{page}"\n'))
    program = Path("examples/minimal.c").read_text()
    if page == Path("README.md") and f"```c\n{program}```" not in text:
        said += "README.md does not show examples/minimal.c as it is\n"
    return said


if __name__ == "__main__":
    sys.exit("".join(check(Path(name)) for name in sys.argv[1:]) or None)
