"""Measures speed and memory, and prints the tables of docs/performance.md.

Each target is a ratio of times from this run, or an amount of memory. The exit status is 1 if one
is missed.
"""

import argparse
import math
import os
import platform
import re
import subprocess
import sys
from pathlib import Path
from typing import Optional, Sequence

Figures = dict[str, float]

EPOCHS, POINTS, CHANNELS = 600, 1000, 32
TIMED_BASELINE_CHANNELS = 2
MISSED = "**missed**"
ONE_BLAS_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OPENBLAS", "OMP", "MKL", "BLIS")}


def output_of(command: Sequence[object], given: Optional[bytes] = None) -> bytes:
    return subprocess.run([str(word) for word in command], input=given, stdout=subprocess.PIPE,
                          env={**os.environ, **ONE_BLAS_THREAD}, check=True).stdout


def figures_of(command: Sequence[object], given: Optional[bytes] = None) -> Figures:
    lines = output_of(command, given).decode().splitlines()
    return {name: float(value) for name, value in map(str.split, lines)}


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.5 else f"{value:.1f}" if value >= 1 else f"{value:.2g}"


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{number(seconds * scale)} {unit}"


def megabytes(size: float) -> str:
    return f"{number(size / 1e6)} MB"


def times(ratio: float) -> str:
    return f"{number(ratio)}×"


def verdict(target: str, met: bool) -> str:
    return f"{target}: {'met' if met else MISSED}"


def at_least(ratio: float, target: float) -> list[str]:
    return [times(ratio), verdict(f"at least {target:,}×", ratio >= target)]


def at_most(ratio: float, target: float) -> list[str]:
    return [times(ratio), verdict(f"at most {target:,}×", ratio <= target)]


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    return f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"


class Bench:
    def __init__(self, build: Path, baseline_channels: int) -> None:
        self.folder = build / "tests" / "bench"
        self.program = self.folder / "bench"
        self.baseline_channels = baseline_channels
        self.missed = False

    def table(self, title: str, header: list[str], rows: list[list[str]]) -> None:
        lines = [f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows]]
        self.missed |= any(MISSED in line for line in lines)
        print(f"\n### {title}\n", *lines, sep="\n", flush=True)

    def detect(self, channels: int = 1, epochs: int = EPOCHS, points: int = POINTS,
               band: str = "narrow", threads: int = 1, confidence: float = 0) -> Figures:
        return figures_of(
            [self.program, "detect", channels, epochs, points, band, threads, confidence])

    def numpy(self) -> None:
        shape = [self.baseline_channels, EPOCHS, POINTS]
        baseline = figures_of([sys.executable, Path(__file__).with_name("baseline.py"), *shape],
                              output_of([self.program, "samples", *shape]))
        one, many = self.detect(), self.detect(channels=CHANNELS, threads=2)
        if not math.isclose(one["statistic"], baseline["statistic"], rel_tol=1e-9):
            sys.exit(f"the statistic is {one['statistic']}, but NumPy's {baseline['statistic']}")
        timed = self.baseline_channels == CHANNELS
        total = baseline["total"] if timed else CHANNELS * baseline["seconds"]
        self.table("Against NumPy", ["Case", "libfcovcp", "NumPy", "Ratio", "Target"], [
            ["1 channel, 1 thread", duration(one["seconds"]), duration(baseline["seconds"]),
             *at_least(baseline["seconds"] / one["seconds"], 100)],
            [f"{CHANNELS} channels, 2 threads", duration(many["seconds"]),
             duration(total) + ("" if timed else f" ({CHANNELS} × one channel)"),
             *at_least(total / many["seconds"], 1000)],
        ])

    def stages(self) -> None:
        found = figures_of([self.program, "stages"])
        found["draw"] = found["normals"] / found["normals_a_second"]
        size = 8 * EPOCHS * POINTS
        limits = [
            ("Projection", "basis", "read_samples",
             f"Reading {megabytes(size)} at {number(size / found['read_samples'] / 1e9)} GB/s"),
            ("CUSUM", "cusum", "read_products", "Reading 600 × 45 products from the cache"),
            ("Long-run covariance", "lrcov", "dgemm", "One `dgemm` of the products"),
            ("Eigenvalues", "eigen", "dsyevd", "One `dsyevd` of order 45"),
            ("Null law", "null", "draw",
             f"{number(found['normals'] / 1e6)} million normal numbers at "
             f"{number(found['normals_a_second'] / 1e9)} billion a second"),
        ]
        self.table("Stages and their limits", ["Stage", "Time", "Limit", "Its time", "Ratio"], [
            [name, duration(found[stage]), words, duration(found[limit]),
             times(found[stage] / found[limit])] for name, stage, limit, words in limits])
        kernels = {"null_portable": "Portable", "null_avx2": "AVX2", "null_avx512": "AVX-512",
                   "null_further": "Each further channel or band, on the widest"}
        self.table("The null law's kernels", ["Kernel", "10,000 replicates"], [
            [name, duration(found[key])] for key, name in kernels.items() if key in found])

    def growth(self) -> None:
        base = self.detect()
        rows = [["600 epochs × 1000 samples", megabytes(base["added_bytes"]),
                 duration(base["seconds"]), "", ""]]
        for name, found in [("Ten times the epochs", self.detect(epochs=10 * EPOCHS)),
                            ("Ten times the channels", self.detect(channels=10)),
                            ("Ten times the samples", self.detect(points=10 * POINTS))]:
            rows.append([name, megabytes(found["added_bytes"]), duration(found["seconds"]),
                         *at_most(found["seconds"] / base["seconds"], 12)])
        self.table("Growth", ["Case", "Memory beyond the input", "Time", "Ratio", "Target"], rows)

    def options(self) -> None:
        plain, interval = self.detect()["seconds"], self.detect(confidence=0.95)["seconds"]
        full = self.detect(band="full", confidence=0.95)
        lapack = sum(figures_of([self.program, "lapack"]).values())
        changes = figures_of([self.program, "changes", 86400, 10])
        self.table("Costlier options", ["Case", "Measured", "Against", "Ratio", "Target"], [
            ["The interval", duration(interval), f"{duration(plain)} without it",
             *at_most(interval / plain, 3)],
            ["Band `full`, with the interval", duration(full["seconds"]),
             f"{duration(lapack)} for `dsyrk` and `dsyevd`", *at_most(full["seconds"] / lapack, 6)],
            ["Band `full`, the process's peak memory", megabytes(full["peak_bytes"]), "", "",
             verdict("under 100 MB", full["peak_bytes"] < 100e6)],
            [f"Ten changes in 86,400 epochs ({changes['found']:.0f} found)",
             duration(changes["multiple"]), f"{duration(changes['single'])} for one change",
             *at_most(changes["multiple"] / changes["single"], 30)],
        ])

    def stream(self) -> None:
        rows: list[list[str]] = []
        for channels, band in [(256, "delta"), (256, "all"), (1, "delta")]:
            found = figures_of([self.program, "push", channels, band])
            met = found["speed"] >= 50 and found["worst_place"] <= 1e-4
            rows.append([str(channels), band, times(found["speed"]), duration(found["worst_place"]),
                         duration(found["slowest"]),
                         verdict("50× and 100 µs", met) if not rows else ""])
        self.table("Pushing 1 ms blocks of int16 frames at 30 kHz",
                   ["Channels", "Bands", "Real time", "Slowest place in the epoch (median of 15)",
                    "Slowest of all 15,000 pushes", "Target"], rows)
        day = figures_of([self.program, "day"])
        title = "Monitoring 32 channels in the alpha band for a day"
        self.table(title, ["", "First hour", "Last hour", "Target"], [
            ["Peak memory", megabytes(day["first_bytes"]), megabytes(day["last_bytes"]),
             verdict("under 1% more", day["last_bytes"] < 1.01 * day["first_bytes"])],
            ["Checking an epoch", duration(day["first_check"]), duration(day["last_check"]), ""],
            ["Training on 300 epochs", duration(day["training"]), "", ""],
        ])


def main() -> None:
    parts = [Bench.numpy, Bench.stages, Bench.growth, Bench.options, Bench.stream]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build directory")
    parser.add_argument("--only", choices=[part.__name__ for part in parts], help="run one part")
    parser.add_argument("--whole-baseline", action="store_true",
                        help=f"time NumPy on all {CHANNELS} channels, which takes minutes")
    args = parser.parse_args()
    bench = Bench(args.build, CHANNELS if args.whole_baseline else TIMED_BASELINE_CHANNELS)
    print(f"Measured on: {hardware()}.")
    for part in parts:
        if args.only in (None, part.__name__):
            part(bench)
    sys.exit(bench.missed)


if __name__ == "__main__":
    main()
