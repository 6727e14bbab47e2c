"""Figures and tables, in the Markdown of docs/quality.md."""

from collections.abc import Iterable, Sequence

Row = Sequence[str | int]

NO_FIGURE = "–"


def table(headings: Sequence[str], rows: Iterable[Row]) -> str:
    """Empty if there is no row."""
    lines = [" | ".join(f"{c:,}" if isinstance(c, int) else c for c in row) for row in rows]
    rule = "|".join("---" for _ in headings)
    return "\n".join([" | ".join(headings), rule, *lines]) if lines else ""


def percent(part: float, whole: float = 1, digits: int = 1) -> str:
    return f"{100 * part / whole:.{digits}f}" if whole else NO_FIGURE


def per_thousand(part: int, whole: int) -> str:
    return percent(10 * part, whole)


def per_100_000(part: int, whole: int) -> str:
    return percent(1000 * part, whole)


def beside(figures: Iterable[str]) -> str:
    """Our figure, then the peer's in parentheses if there is one."""
    ours, *peers = figures
    return " ".join([ours, *(f"({figure})" for figure in peers)])
