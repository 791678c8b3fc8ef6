"""Lays the measured tables beside the published ones, and draws the paper's figures."""

from collections import defaultdict
from pathlib import Path
from statistics import mean, median
from typing import Any

from published import RATES

TITLES = {"iid": "i.i.d.", "far": "FAR"}
EXPONENTS = ("0.28", "0.36", "0.42", "0.5")
BLUE, ORANGE = "#0072b2", "#e69f00"

Table = tuple[str, str, str]


def pyplot() -> Any:
    import matplotlib

    matplotlib.use("Agg")
    import matplotlib.pyplot

    return matplotlib.pyplot


def paired_cells(rows: str) -> dict[Table, list[list[tuple[float, float]]]]:
    """(published, measured) for each table, line and column. The rows come in that order."""
    measured: dict[Table, list[list[float]]] = defaultdict(lambda: [[] for _ in range(12)])
    for row in rows.split():
        method, process, measure, setting, sigma, _, _, rate = row.split(",")
        line = 4 * (int(setting) - 1) + int(sigma) - 3
        measured[method, process, measure][line].append(float(rate))
    return {
        table: [list(zip(a, b, strict=True)) for a, b in zip(lines, measured[table], strict=True)]
        for table, lines in RATES.items()
    }


def table_text(table: Table, lines: list[list[tuple[float, float]]]) -> str:
    method, process, measure = table
    sizes = ("150", "300")
    columns = [f"{n}, N^{e}" for n in sizes for e in EXPONENTS] if method == "plug-in" else sizes
    text = f"### {method.capitalize()} {measure}, {TITLES[process]}\n\n"
    text += f"| Setting | σ | {' | '.join(columns)} |\n" + "|---" * (2 + len(columns)) + "|\n"
    for number, line in enumerate(lines):
        cells = " | ".join(f"{published:.2f} / {ours:.2f}" for published, ours in line)
        text += f"| {1 + number // 4} | {3 + number % 4} | {cells} |\n"
    return text


def tables(rows: str, images: Path) -> str:
    cells = paired_cells(rows)
    text = "| Cells | Mean absolute difference | Largest |\n|---|---|---|\n"
    figure, axes = pyplot().subplots(figsize=(4.6, 4.4), layout="constrained")
    axes.plot([0, 1], [0, 1], color="grey", linewidth=0.8)
    for method, colour, marker in (("plug-in", BLUE, "o"), ("bootstrap", ORANGE, "^")):
        pairs = [p for t, lines in cells.items() if t[0] == method for line in lines for p in line]
        errors = [abs(a - b) for a, b in pairs]
        holds = method != "plug-in" or (mean(errors) <= 0.02 and max(errors) <= 0.11)
        name = f"{len(pairs)} {method}{'' if holds else ' **missed**'}"
        text += f"| {name} | {mean(errors):.4f} | {max(errors):.3f} |\n"
        axes.scatter(*zip(*pairs), s=12, color=colour, marker=marker, label=method, alpha=0.7)
    axes.set(xlabel="Published rejection rate", ylabel="Measured rejection rate")
    axes.legend()
    figure.savefig(images / "paper-tables.png", dpi=90)
    text += "\n![Measured against published rates](images/paper-tables.png)\n"
    return text + "".join("\n" + table_text(table, lines) for table, lines in cells.items())


def boxes(axes: Any, samples: list[list[list[float]]], names: list[str], ticks: list[str]) -> None:
    """Two boxes at each tick."""
    drawn = []
    for sample, colour, shift in zip(samples, (BLUE, ORANGE), (-0.19, 0.19)):
        drawn.append(
            axes.boxplot(
                sample,
                positions=[i + shift for i in range(len(ticks))],
                widths=0.32,
                patch_artist=True,
                boxprops={"facecolor": colour},
                medianprops={"color": "black"},
                flierprops={"marker": ".", "markersize": 2, "alpha": 0.3},
            )["boxes"][0]
        )
    axes.set_xticks(range(len(ticks)), ticks)
    if names:
        axes.legend(drawn, names, loc="upper left", fontsize="small")


def locations(rows: str, images: Path) -> str:
    found: dict[tuple[Any, ...], list[float]] = {}
    for row in rows.split():
        kind, *numbers = row.split(",")
        phi, setting, sigma, epochs, change, gamma, *estimates = map(float, numbers)
        key = (phi, setting, sigma) if kind == "middle" else (gamma, change)
        found[(epochs, *key)] = [k / epochs for k in estimates]

    plt = pyplot()
    figure, grid = plt.subplots(2, 3, figsize=(10, 5.6), sharey=True, layout="constrained")
    for line, (phi, process) in zip(grid, ((0, "i.i.d."), (0.5, "FAR"))):
        for setting, axes in enumerate(line, 1):
            samples = [[found[n, phi, setting, s] for s in range(3, 7)] for n in (300, 600)]
            names = ["150 + 150", "300 + 300"] if setting == 1 else []
            boxes(axes, samples, names, [f"σ = {s}" for s in range(3, 7)])
            axes.set(title=f"Setting {setting}, {process}", ylim=(0, 1))
        line[0].set_ylabel("Estimated θ")
    figure.savefig(images / "paper-locations.png", dpi=90)

    text = "| Curves | θ | Ordinary | Weighted |\n|---|---|---|---|\n"
    figure, line = plt.subplots(1, 2, figsize=(10, 3.8), sharey=True, layout="constrained")
    for n, axes in zip((600, 2400), line):
        changes = [n * tenths // 10 for tenths in range(1, 6)]
        samples = [[found[n, gamma, k] for k in changes] for gamma in (0, 1)]
        boxes(axes, samples, ["ordinary", "weighted"], [f"{k / n:g}" for k in changes])
        axes.set(title=f"{n} curves", xlabel="True θ", ylim=(0, 1))
        for k in changes:
            errors = [[abs(n * theta - k) for theta in found[n, gamma, k]] for gamma in (0, 1)]
            cells = " | ".join(f"{mean(e):.1f} ({median(e):.0f})" for e in errors)
            text += f"| {n} | {k / n:g} | {cells} |\n"
    line[0].set_ylabel("Estimated θ")
    figure.savefig(images / "paper-weighted.png", dpi=90)
    return (
        "![Estimates of a change in the middle](images/paper-locations.png)\n\n"
        "![Ordinary against weighted CUSUM](images/paper-weighted.png)\n\n" + text
    )
