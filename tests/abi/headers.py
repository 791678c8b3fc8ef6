"""Checks the rules that the public headers must keep to on every system. Usage: headers.py"""

import re
import sys
from collections.abc import Iterator

from interface import COMMENT, LIBRARIES, ROOT

ENUM = re.compile(r"\benum\s+(\w+)\s*\{(.*?)\}|typedef\s+enum\s*\{(.*?)\}\s*(\w+)", re.DOTALL)


def enum_faults() -> Iterator[str]:
    """A compiler may give an enum the fewest bytes that hold its values."""
    for header in sorted((ROOT / "include").rglob("*.h")):
        for tag, body, untagged_body, name in ENUM.findall(COMMENT.sub("", header.read_text())):
            if not re.search(r"_MAX_ENUM\s*=\s*0x7FFFFFFF\b", body + untagged_body):
                yield f"{header.name}: {tag or name} needs a value ..._MAX_ENUM = 0x7FFFFFFF"


def file_faults() -> Iterator[str]:
    """On Windows a FILE belongs to one C runtime, which need not be the host's."""
    functions = [function for library in LIBRARIES for function in library.functions()]
    names = {function.name for function in functions}
    for function in functions:
        twins = [function.name.replace("_print", verb) for verb in ("_save", "_write")]
        takes_file = any("FILE" in c_type for c_type, _ in function.parameters)
        if takes_file and not (names - {function.name}).intersection(twins):
            yield f"{function.name} takes a FILE, so it is a _print with a twin _save or _write"


def main() -> int:
    faults = [*enum_faults(), *file_faults()]
    print("\n".join(faults) or "Each enum has a fixed width, and no call needs a FILE.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
