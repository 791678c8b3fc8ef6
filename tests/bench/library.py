"""Calls of the library, timed inside the C program `bench`."""

import math
import sys

from programs import HERE, Programs, figures_of, output_of
from tables import Limits, duration, megabytes, number, table, times

EPOCHS, POINTS = 600, 1000


def stream(programs: Programs, limits: Limits) -> str:
    rows = []
    for channels, band in [(256, "all"), (256, "delta"), (1, "all")]:
        found = figures_of([programs.bench, "push", channels, band])
        case = f"{channels} channels in {band}"
        if band == "delta":
            limits.at_most(f"the seconds of a push of {case}", found["worst_place"], 1e-4)
        rows.append([str(channels), "The five" if band == "all" else band.capitalize(),
                     times(limits.at_least(f"the speed of {case}", found["speed"], 50)),
                     duration(found["worst_place"]), duration(found["slowest"])])
    return table(["Channels", "Bands", "Real time", "Slowest place in the epoch (median of 15)",
                  "Slowest of all 15,000 pushes"], rows)


def monitor(programs: Programs, limits: Limits) -> str:
    day = figures_of([programs.bench, "day"])
    limits.at_most("a day's growth in memory", day["last_bytes"] / day["first_bytes"], 1.01)
    return table(["", "First hour", "Last hour"], [
        ["Peak memory", megabytes(day["first_bytes"]), megabytes(day["last_bytes"])],
        ["Checking an epoch", duration(day["first_check"]), duration(day["last_check"])],
        ["Training on 300 epochs", duration(day["training"]), ""],
    ])


def recipe(programs: Programs, limits: Limits) -> str:
    shape = [1, EPOCHS, POINTS]
    plain = figures_of([sys.executable, HERE / "baseline.py", *shape],
                       output_of([programs.bench, "samples", *shape]))
    found = figures_of([programs.bench, "detect", *shape])
    if not math.isclose(found["statistic"], plain["statistic"], rel_tol=1e-9):
        sys.exit(f"the statistic is {found['statistic']}, but NumPy's {plain['statistic']}")
    gain = limits.at_least("the gain over the recipe", plain["seconds"] / found["seconds"], 100)
    return table(["`fcovcp_detect`", "The paper's recipe in NumPy", "Faster by"],
                 [[duration(found["seconds"]), duration(plain["seconds"]), times(gain)]])


def stages(programs: Programs, _: Limits) -> str:
    found = figures_of([programs.bench, "stages"])
    found["draw"] = found["normals"] / found["normals_a_second"]
    size = 8 * EPOCHS * POINTS
    floors = [
        ("Projection", "basis", "read_samples",
         f"Reading {megabytes(size)} at {number(size / found['read_samples'] / 1e9)} GB/s"),
        ("CUSUM", "cusum", "read_products", "Reading 600 × 45 products from the cache"),
        ("Long-run covariance", "lrcov", "dgemm", "One `dgemm` of the products"),
        ("Eigenvalues", "eigen", "dsyevd", "One `dsyevd` of order 45"),
        ("Null law", "null", "draw",
         f"{number(found['normals'] / 1e6)} million normal numbers at "
         f"{number(found['normals_a_second'] / 1e9)} billion a second"),
    ]
    kernels = {"null_portable": "Portable", "null_avx2": "AVX2", "null_avx512": "AVX-512",
               "null_further": "Each further channel or band, on the widest"}
    return "\n".join([
        table(["Stage", "Time", "The work that it cannot avoid", "Its time", "Ratio"],
              [[name, duration(found[stage]), words, duration(found[floor]),
                times(found[stage] / found[floor])] for name, stage, floor, words in floors]),
        table(["The null law's kernel", "10,000 replicates"],
              [[name, duration(found[key])] for key, name in kernels.items() if key in found]),
    ])
