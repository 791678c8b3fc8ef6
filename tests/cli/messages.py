"""Fails if a text of the libraries names a flag, which means nothing in a host program."""

import re
import sys
from pathlib import Path

LIB = Path(__file__).resolve().parents[2] / "lib"
# The command, and what writes its output.
EXEMPT = ("cli/", "io/settings/message.c", "io/report/")
COMMENT_OR_LITERAL = re.compile(r"""/\*.*?\*/|'(?:\\.|[^'\\])+'|"(?:\\.|[^"\\])*\"""", re.DOTALL)
FLAG = re.compile(r'[ ("`]--[a-z]')


def main() -> None:
    found = [f"{path}: {text}"
             for path in sorted(LIB.rglob("*.[ch]"))
             if not path.relative_to(LIB).as_posix().startswith(EXEMPT)
             for text in COMMENT_OR_LITERAL.findall(path.read_text(encoding="utf-8"))
             if text.startswith('"') and FLAG.search(text)]
    if found:
        sys.exit("\n".join([*found, "Name the C option between backticks, as in `min_segment`."]))


if __name__ == "__main__":
    main()
