"""What a person sees at the end of a run: the tables of outcomes, the failures and the remarks."""

from collections.abc import Iterator
from io import StringIO

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from ringoracle.errors import printable
from ringoracle.protocol.verdict import FAILURES
from ringoracle.reports.failure_text import WIDTH, failure_text
from ringoracle.reports.remarks import covered, remarks
from ringoracle.reports.report import Report

_STYLES = {"pass": "green"} | dict.fromkeys(FAILURES, "bold red")


def plain_console() -> Console:
    """A console that reads no markup. In a log, with no width to fit, it wraps nothing."""
    console = Console(markup=False, highlight=False, emoji=False)
    if not console.is_terminal:
        console.width = 400
    return console


def plain_table(*headings: str) -> Table:
    """An empty table with a rule under its headings."""
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for heading in headings:
        table.add_column(Text(printable(heading)), overflow="fold")
    return table


def print_narrow(console: Console, table: Table) -> None:
    """Print a table within 80 columns, in a log too."""
    console.print(table, width=console.width if console.is_terminal else WIDTH)


def report_text(report: Report) -> str:
    """What `print_report` shows, without colour, and then any fault of the run itself."""
    text = StringIO()
    print_report(report, Console(file=text, width=400, color_system=None, force_jupyter=False))
    return "\n".join([text.getvalue().rstrip(), *map(printable, report.objections)])


def print_report(report: Report, console: Console | None = None) -> None:
    """Print all of a report but its objections, which belong on standard error."""
    console = console or plain_console()
    _print_tables(report, console)
    for found in report.distinct_failures:
        text = Text(failure_text(report, found) + "\n")
        text.stylize("bold red", 0, len(found.key.outcome))
        console.print(text, soft_wrap=True)
    for line in filter(None, (*remarks(report), covered(report))):
        console.print(Text(printable(line)), soft_wrap=True)
    console.print(summary(report), soft_wrap=True)


def _print_tables(report: Report, console: Console) -> None:
    """An implementation with several routines has a table of its own. The others share one."""
    cells = report.cells
    rows = {
        name: list(dict.fromkeys(cell[1:3] for cell in cells if cell.implementation == name))
        for name in report.titles
    }
    by_routine = [name for name in rows if _has_several_routines(rows[name])]
    others = [name for name in rows if name not in by_routine]
    if operations := [cell.operation for cell in cells if cell.implementation in others]:
        console.print(_operation_table(report, others, list(dict.fromkeys(operations))))
        console.print()
    for name in by_routine:
        console.print(Text(printable(report.titles[name]), "bold"), soft_wrap=True)
        print_narrow(console, _routine_table(report, name, rows[name]))
        console.print()


def _has_several_routines(rows: list[tuple[str, str]]) -> bool:
    return len(rows) > 1 and any(routine and operation for routine, operation in rows)


def _operation_table(report: Report, names: list[str], operations: list[str]) -> Table:
    table = plain_table("operation", *(report.titles[name] for name in names))
    for operation in operations:
        counts = (report.counts(implementation=name, operation=operation) for name in names)
        table.add_row(operation or "(any)", *map(counts_text, counts))
    return table


def _routine_table(report: Report, name: str, rows: list[tuple[str, str]]) -> Table:
    table = plain_table("operation", "routine", "outcomes")
    for operation, routine, counts in _routine_rows(report, name, rows):
        table.add_row(operation, Text(printable(routine)), counts_text(counts))
    return table


def _routine_rows(
    report: Report, name: str, rows: list[tuple[str, str]]
) -> Iterator[tuple[str, str, dict[str, int]]]:
    for routine, operation in rows:
        counts = report.counts(implementation=name, routine=routine, operation=operation)
        yield operation or "(any)", routine or "-", counts
    yield "total", "", report.counts(implementation=name)


def counts_text(counts: dict[str, int]) -> Text:
    """Such as "40 pass, 2 wrong", in colour."""
    parts = (Text(f"{n:,} {name}", _STYLES.get(name, "yellow")) for name, n in counts.items())
    return Text(", ").join(parts) or Text("-")


def summary(report: Report) -> Text:
    """The last line."""
    cases, seconds = report.tally.cases, report.finished.seconds
    head = "interrupted after " if report.finished.interrupted else ""
    total = f"{head}{cases:,} {'case' if cases == 1 else 'cases'} in {seconds:.1f} s: "
    return Text(total) + counts_text(report.counts())
