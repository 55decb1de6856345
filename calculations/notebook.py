"""A result as HTML, for a notebook: its values, findings and charts, with the steps folded away."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

from calculations.charts.svg import render
from calculations.results import Result
from calculations.text import figure

_MOST_ROWS = 20


def as_html(result: Result) -> str:
    listed = {name: value for name, value in result.values.items() if _is_table(value)}
    single = [(name, value) for name, value in result.values.items() if name not in listed]
    findings = [(each.severity.value, each.message, each.where or "", each.rule or "") for each in result.findings]
    steps = [(each.label, each.value, each.unit, each.formula, each.rule or "") for each in result.steps]
    parts = [
        f"<h4>{escape(result.method)}{' (refused)' if result.refused else ''}</h4>",
        _table(("Value", ""), single),
        _table(("Finding", "", "Where", "Rule"), findings),
        *(_folded(name, _records(rows)) for name, rows in listed.items()),
        *(f'<div style="max-width: 44rem">{render(chart)}</div>' for chart in result.charts),
        _folded("Steps", _table(("Step", "Value", "Unit", "Formula", "Rule"), steps)),
        f"<p>DataFrames in <code>tables</code>: {escape(', '.join(result.tables))}</p>" if result.tables else "",
    ]
    return f"<div>{''.join(parts)}</div>"


def _is_table(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(row, dict) for row in value)


def _records(rows: Sequence[Mapping[str, Any]]) -> str:
    names = list(dict.fromkeys(name for row in rows[:_MOST_ROWS] for name in row))
    more = f"<p>And {len(rows) - _MOST_ROWS:,} more.</p>" if len(rows) > _MOST_ROWS else ""
    return _table(names, [[row.get(name) for name in names] for row in rows[:_MOST_ROWS]]) + more


def _table(headings: Sequence[str], rows: Sequence[Sequence[Any]]) -> str:
    body = "".join(_row("td", row) for row in rows)
    return f"<table><thead>{_row('th', headings)}</thead><tbody>{body}</tbody></table>" if rows else ""


def _row(tag: str, cells: Iterable[Any]) -> str:
    return f"<tr>{''.join(_cell(tag, cell) for cell in cells)}</tr>"


def _cell(tag: str, value: Any) -> str:
    side = "right" if isinstance(value, int | float) else "left"
    return f'<{tag} style="text-align: {side}">{escape(figure(value))}</{tag}>'


def _folded(title: str, markup: str) -> str:
    return markup and f"<details><summary>{escape(title)}</summary>{markup}</details>"
