"""From options to the settings of a run. The command line, Python and pytest all pass here."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from ringoracle.api import choosing
from ringoracle.api.configuration import find_configuration
from ringoracle.api.options import NAMING, Options, require_valid, texts
from ringoracle.checking.executors.local import available_cores
from ringoracle.checking.settings import Selection, Settings
from ringoracle.errors import BadInput, located
from ringoracle.formats.destinations import require_writable
from ringoracle.formats.ring_names import ring_files
from ringoracle.protocol.implementation import Implementation
from ringoracle.reports.named_files import corpus_files, named_files
from ringoracle.reports.outputs import Outputs

_MOST_DEFAULT_JOBS = 8


def prepared(
    names: Sequence[str], options: Options, path: Sequence[str] = ()
) -> tuple[Settings, Outputs]:
    """The settings and output files of a run; or `BadInput`, before any work.

    With no implementation named, the working directory's configuration fills in the options that
    are not given. Functions are looked for on `path` too.
    """
    with configured(names, options) as (names, options, selection, configuration):
        return _prepared(names, options, selection, path, configuration)


@contextmanager
def configured(
    names: Sequence[str], options: Options
) -> Iterator[tuple[Sequence[str], Options, Selection, Path | None]]:
    """The names, options and selection once a configuration has filled them in, and its path if one
    did.

    Any `BadInput` raised within then names that file.
    """
    require_valid(options)
    is_named = bool(names) or any(options.get(key) for key in NAMING)
    if is_named or (found := find_configuration()) is None:
        yield names, options, choosing.selection(options), None
        return
    with located(str(found.path)):
        require_valid(found.options)
        if not (found.names or any(found.options.get(key) for key in NAMING)):
            raise BadInput("it names nothing to check: add [[routines]], or `implementations`")
    given = {key: value for key, value in options.items() if value not in (None, [], ())}
    # Where flags were given the fault may lie in one, which its message then names.
    with located(f"with {found.path}" if any(given.values()) else str(found.path)):
        options = cast(Options, found.options | given)
        selection = choosing.selection(options)
        if "ring" not in given:  # the flag selects, but the file's key only stands in for `rings`
            selection = replace(selection, own_rings=choosing.rings_of_routines(options))
        yield found.names, options, selection, found.path


def _prepared(
    names: Sequence[str],
    options: Options,
    selection: Selection,
    path: Sequence[str],
    configuration: Path | None,
) -> tuple[Settings, Outputs]:
    known, updates = _file(options.get("known")), options.get("update_known", False)
    _require_known_file(known, updates)
    chosen = choosing.implementations(names, options, path, configuration is not None)
    case_files = tuple(map(Path, texts(options.get("cases"))))
    files = {key: _file(options.get(key)) for key in ("save", "json", "junit", "html", "markdown")}
    outputs = Outputs(**files, known=known if updates else None)
    inputs = [*ring_files(texts(options.get("ring"))), configuration, None if updates else known]
    inputs += named_files(value for each in chosen for value in each.flags[1::2])
    outputs.require_safe(inputs, cases=[*case_files, *corpus_files()])
    settings = Settings(
        implementations=chosen,
        selection=selection,
        case_files=case_files or None,
        examples=options.get("examples"),
        effort=options.get("effort"),
        seed=options.get("seed") or Settings.seed,
        timeout=options.get("timeout") or Settings.timeout,
        jobs=options.get("jobs") or _default_jobs(chosen),
        seconds=options.get("time"),
        shard=_shard(options.get("shard") or "1/1"),
        scheduler=options.get("scheduler"),
        strict=bool(options.get("strict")),
        known=known,
        updates_known=bool(updates),
        survey=outputs.html is not None,
        configuration=configuration,
    )
    return settings, outputs


def _default_jobs(chosen: Sequence[Implementation]) -> int:
    """One job a core, but only one for a user's own code, which may not bear running twice."""
    is_ours = all(each.origin == "installed" for each in chosen)
    return min(available_cores(), _MOST_DEFAULT_JOBS) if is_ours else 1


def _shard(text: str) -> tuple[int, int]:
    index, _, total = text.partition("/")
    if not (index.isdecimal() and total.isdecimal() and 1 <= int(index) <= int(total)):
        raise BadInput(f"--shard: {text!r} is not I/N with I from 1 to N")
    return int(index), int(total)


def _file(given: Any) -> Path | None:
    return None if given is None else Path(given)


def _require_known_file(known: Path | None, updates: bool) -> None:
    if known is None and updates:
        raise BadInput("--update-known needs --known FILE")
    if known and updates:
        require_writable(known)
    elif known and not known.exists():
        raise BadInput(f"cannot read {known}: there is no such file; --update-known writes it")
