"""Lists the functions and enums of the public headers, from which the package declares its calls.

Usage: declarations.py HEADER_FOLDER OUTPUT.json
"""

import json
import os
import re
import sys
from pathlib import Path

FUNCTION = re.compile(r"^FCOVCP_API\s+([^;(]+?)\bfcovcp_(\w+)\(([^;]*)\);", re.MULTILINE)
ENUM = re.compile(r"typedef enum fcovcp_(\w+) \{(.*?)\}", re.DOTALL)
SCALARS = {"void", "int", "unsigned", "size_t", "uint64_t", "double", "fcovcp_status"}


def kind(declaration: str, enums: set[str]) -> str:
    """One of SCALARS, "text" or "pointer", for a type with or without a name after it."""
    first = declaration.split()[0]
    if re.fullmatch(r"const\s+char\s*\*\s*\w*", declaration.strip()):
        return "text"
    if "*" in declaration or "[" in declaration or first.endswith("_fn"):
        return "pointer"
    if first in SCALARS:
        return first
    if first.removeprefix("fcovcp_") in enums:
        return "int"
    sys.exit(f"declarations.py does not know the type in `{declaration.strip()}`")


def words(body: str) -> dict[str, int]:
    """An enum's values, each named without the prefix that all share: "lead-off"."""
    values = {name: int(value) for name, value in re.findall(r"(FCOVCP_\w+) = (\d+)\b", body)}
    shared = os.path.commonprefix(list(values)).rfind("_") + 1
    return {name[shared:].removeprefix("ERROR_").lower().replace("_", "-"): value
            for name, value in values.items()}


def main(folder: Path, output: Path) -> None:
    text = "".join(path.read_text(encoding="utf-8") for path in sorted(folder.rglob("*.h")))
    code = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    enums = {name: words(body) for name, body in ENUM.findall(code)}
    functions = {name: [kind(part, set(enums)) for part in [result, *parameters.split(",")]]
                 for result, name, parameters in FUNCTION.findall(code)}
    output.write_text(json.dumps({"functions": functions, "enums": enums}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
