"""The report for people: one HTML page that runs no script and fetches nothing."""

import base64
import hashlib
from functools import cache
from importlib.resources import files
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined

from ringoracle.errors import printable
from ringoracle.formats.text import replacing
from ringoracle.reports.page import overview
from ringoracle.reports.page.failures import failure_card
from ringoracle.reports.page.plot import time_plot
from ringoracle.reports.remarks import covered
from ringoracle.reports.report import Report


def write_page(report: Report, path: Path) -> None:
    """Write the report for people."""
    with replacing(path) as stream:
        stream.write(_page(report))


def _page(report: Report) -> str:
    style = (files(__name__) / "templates" / "page.css").read_text("utf-8")
    template = _environment().get_template("page.html.jinja")
    markup = template.render(
        style=style,
        style_hash=base64.b64encode(hashlib.sha256(style.encode()).digest()).decode(),
        report=report,
        verdict=overview.headline(report),
        grids=overview.tables(report),
        covered=covered(report),
        coverage=overview.coverage(report.tally),
        plot=time_plot(report),
        failures=[failure_card(report, found) for found in report.distinct_failures],
    )
    # Once over the whole page, so that no template can forget it.
    return printable(markup)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__name__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters["grouped"] = "{:,}".format
    environment.filters["percent"] = "{:.2%}".format
    environment.filters["tone"] = overview.tone
    return environment
