"""The programs that are timed, and the files that they read."""

import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Optional, Sequence

HERE = Path(__file__).resolve().parent
FIRST_RELEASE = "88a0335"
ENVIRONMENT = {**os.environ,
               **{f"{name}_NUM_THREADS": "1" for name in ("OPENBLAS", "OMP", "MKL", "BLIS")}}

# A command is repeated up to this often, while its runs have taken less than these seconds.
MOST_RUNS, REPEAT_SECONDS = 7, 4


def output_of(command: Sequence[object], given: Optional[bytes] = None) -> bytes:
    return subprocess.run([str(word) for word in command], input=given, stdout=subprocess.PIPE,
                          env=ENVIRONMENT, check=True).stdout


def figures_of(command: Sequence[object], given: Optional[bytes] = None) -> dict[str, float]:
    """For a program that prints a name and a number on each line."""
    lines = output_of(command, given).decode().splitlines()
    return {name: float(value) for name, value in map(str.split, lines)}


@dataclass(order=True)
class Cost:
    seconds: float
    bytes: float


def run_once(command: Sequence[object]) -> Cost:
    words = [str(word) for word in command]
    with tempfile.TemporaryFile() as messages:
        start = time.perf_counter()
        with subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=messages,
                              env=ENVIRONMENT) as process:
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode != 0:
            messages.seek(0)
            sys.exit(f"{' '.join(words)} failed:\n{messages.read().decode(errors='replace')}")
    return Cost(seconds, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))


def cost_of(command: Sequence[object]) -> Cost:
    """The elapsed time and the peak memory of the fastest run."""
    runs = [run_once(command)]
    while len(runs) < MOST_RUNS and sum(run.seconds for run in runs) < REPEAT_SECONDS:
        runs.append(run_once(command))
    return min(runs)


class Programs:
    def __init__(self, build: Path, folder: Path) -> None:
        """Recordings are written to `folder`."""
        self.build = build
        self.folder = folder
        self.command = build / "lib" / "cli" / "fcovcp"
        self.bench = build / "tests" / "bench" / "bench"

    @cached_property
    def first_release(self) -> Path:
        """The command of release 1.0.0, built from this repository's history."""
        source = self.build / "tests" / "bench" / FIRST_RELEASE
        if not (source / "build" / "build.ninja").exists():
            print(f"Building commit {FIRST_RELEASE}", file=sys.stderr)
            source.mkdir(exist_ok=True)
            try:
                archive = output_of(["git", "-C", HERE.parents[1], "archive", FIRST_RELEASE])
            except (OSError, subprocess.CalledProcessError):
                sys.exit(f"This part needs git, and a clone that has commit {FIRST_RELEASE}.")
            output_of(["tar", "-x", "-C", source], archive)
            output_of(["meson", "setup", "-Dtests=disabled", source / "build", source])
        output_of(["ninja", "-C", source / "build", "examples/cli/fcovcp"])
        return source / "build" / "examples" / "cli" / "fcovcp"

    def recording(self, channels: int, seconds: int, rate: int) -> list[object]:
        """The words that name a simulated recording, with a change in its middle."""
        path = self.folder / f"{channels}x{seconds}x{rate}.npy"
        if not path.exists():
            output_of([self.command, "simulate", "-o", path, "--channels", channels, "--rate", rate,
                       "--before", seconds // 2, "--after", seconds // 2])
            # So that writing it to the disk does not compete with what is timed.
            with path.open("rb") as written:
                os.fsync(written.fileno())
        return [path, "--rate", rate]

    def cost(self, words: str, recording: list[object], threads: int = 1,
             command: Optional[Path] = None) -> Cost:
        return cost_of([command or self.command, *words.split(), *recording, "--threads", threads])
