"""Compares two JSON outputs of fcovcp. Usage: same_answers.py FIRST SECOND"""

import json
import math
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# Another BLAS and another library of mathematics move the last digits.
TOLERANCE = 1e-6


def differences(first: Any, second: Any, place: str) -> Iterator[str]:
    if isinstance(first, dict) and isinstance(second, dict) and first.keys() == second.keys():
        for key in first:
            yield from differences(first[key], second[key], f"{place}.{key}")
    elif isinstance(first, list) and isinstance(second, list) and len(first) == len(second):
        for index, (one, other) in enumerate(zip(first, second)):
            yield from differences(one, other, f"{place}[{index}]")
    elif isinstance(first, float) and isinstance(second, float):
        if not math.isclose(first, second, rel_tol=TOLERANCE):
            yield f"{place}: {first} and {second}"
    elif first != second:
        yield f"{place}: {first!r} and {second!r}"


def main() -> int:
    first, second = (json.loads(Path(name).read_text()) for name in sys.argv[1:])
    found = list(differences(first, second, ""))
    print("\n".join(found[:20]) or f"The same answers in {sys.argv[2]}.")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
