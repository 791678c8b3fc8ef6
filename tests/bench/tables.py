"""Figures as Markdown, and the limits that they must keep."""

from dataclasses import dataclass, field


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.5 else f"{value:.1f}" if value >= 1 else f"{value:.2g}"


def duration(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{number(seconds * scale)} {unit}"


def megabytes(size: float) -> str:
    return f"{number(size / 1e6)} MB"


def times(ratio: float) -> str:
    return f"{number(ratio)}×"


def table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, ["---"] * len(header), *rows])


@dataclass
class Limits:
    """Each check returns the figure, and notes it if it is on the wrong side."""

    missed: list[str] = field(default_factory=list)

    def at_least(self, what: str, value: float, limit: float) -> float:
        if not value >= limit:
            self.missed.append(f"{what} is {value:.3g}, and must be at least {limit:g}")
        return value

    def at_most(self, what: str, value: float, limit: float) -> float:
        if not value <= limit:
            self.missed.append(f"{what} is {value:.3g}, and must be at most {limit:g}")
        return value
