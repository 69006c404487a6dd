import os
import shutil
from itertools import count

import pytest
from playwright.sync_api import sync_playwright

from ringoracle.reports.page import write_page


@pytest.fixture(scope="module")
def chromium():
    if not (program := shutil.which("chromium")):
        missing = pytest.fail if "RINGORACLE_REQUIRE_EXTERNAL" in os.environ else pytest.skip
        missing("Chromium is not installed")
    with sync_playwright() as playwright:
        # Playwright itself turns off first-run, sync, updates and background networking.
        browser = playwright.chromium.launch(
            executable_path=program,
            args=["--disable-gpu", "--disable-quic"],
            chromium_sandbox=os.geteuid() != 0,  # it cannot start as root with one
        )
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def tab(chromium):
    return chromium.new_page()


@pytest.fixture
def view(tab, tmp_path):
    """Writes the page of a report, and opens the file in Chromium."""
    paths = (tmp_path / f"{n}.html" for n in count())

    def opened(report, tab=tab, width=1200):
        write_page(report, path := next(paths))
        tab.set_viewport_size({"width": width, "height": 800})
        tab.goto(path.as_uri())
        return tab

    return opened
