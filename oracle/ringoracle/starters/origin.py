"""Where this very ringoracle was installed from, so that a CI job can install it again.

It is on no package index, so its bare name would install nothing, or a stranger's package.
"""

import json
import os
import shlex
from importlib.metadata import distribution
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlsplit
from urllib.request import url2pathname


class Origin(NamedTuple):
    """The `command` that installs it, and whether that works on another machine."""

    command: str
    is_reachable: bool


def origin() -> Origin:
    """From what the installer has recorded, as PEP 610 asks."""
    record = json.loads(distribution("ringoracle").read_text("direct_url.json") or "{}")
    if not (url := record.get("url")):
        return Origin("pip install ./PATH-OR-URL-OF-RINGORACLE", False)
    is_local = urlsplit(url).scheme == "file"
    if vcs := record.get("vcs_info"):
        url = f"{vcs['vcs']}+{url}@{vcs['commit_id']}"
    elif is_local and (path := Path(url2pathname(urlsplit(url).path))).is_relative_to(os.getcwd()):
        url, is_local = f"./{path.relative_to(os.getcwd())}", False  # such as a submodule
    if folder := record.get("subdirectory"):
        url += f"#subdirectory={folder}"
    return Origin(f"pip install {shlex.quote(url)}", not is_local)
