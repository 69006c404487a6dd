"""`ringoracle compute`."""

import sys
from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ringoracle.cli import options
from ringoracle.cli.options import option
from ringoracle.errors import BadInput, excerpt, printable

_FILES = "The operation's inputs in order, in any usual format, or one case. - is standard input."


class FirstLine(StrEnum):
    """What the first line of a table is."""

    shape = "shape"
    row = "row"
    header = "header"


class FirstColumn(StrEnum):
    """What the first column of a table is."""

    labels = "labels"
    entries = "entries"


def compute(
    operation: Annotated[str, typer.Argument(metavar="OP", help="Such as smith or solve.")],
    files: Annotated[
        list[Path] | None, typer.Argument(metavar="[FILE]...", help=_FILES, show_default=False)
    ] = None,
    ring: Annotated[
        str | None, option("--ring", "RING", "ZZ unless given. A name, or an order's .json file.")
    ] = None,
    conventions: options.Conventions = None,
    equation: Annotated[str | None, option("--equation", "xA=b|Ax=b", "For solve.")] = None,
    moduli: Annotated[str | None, option("--moduli", "LIST", "For solve, such as 4,6,0.")] = None,
    m: Annotated[int | None, option("--m", "N", "The order of a compound or a power.")] = None,
    side: Annotated[str | None, option("--side", "left|right|two-sided", "Of an ideal.")] = None,
    delta: Annotated[str | None, option("--delta", "Q", "For lll; 3/4 unless given.")] = None,
    eta: Annotated[str | None, option("--eta", "Q", "For lll; 51/100 unless given.")] = None,
    shift: Annotated[str | None, option("--shift", "LIST", "For popov, such as 0,-2,1.")] = None,
    exponent: Annotated[str | None, option("--exponent", "N", "For power.")] = None,
    fields: Annotated[
        list[str] | None, option("--field", "NAME=VALUE", "Any field of the input. Repeats.")
    ] = None,
    boundaries: Annotated[
        bool, typer.Option("--boundaries", help="For homology: the files are ∂1, ∂2, … in order.")
    ] = False,
    facets: Annotated[
        Path | None, option("--facets", "FILE", "For homology: a simplicial complex.")
    ] = None,
    first_line: Annotated[
        FirstLine | None, option("--first-line", "shape|row|header", "Where it could be either.")
    ] = None,
    first_column: Annotated[
        FirstColumn | None, option("--first-column", "labels|entries", "Where it could be either.")
    ] = None,
    witnesses: Annotated[bool, typer.Option("--witnesses", help="Show transforms too.")] = False,
    json: Annotated[bool, typer.Option("--json", help="Print the answer object alone.")] = False,
    certificate: Annotated[
        Path | None, option("--certificate", "FILE", "Save the proof, for `verify`.")
    ] = None,
    timeout: Annotated[
        float | None, option("--timeout", "SECONDS", "For each backend, and for the checking.")
    ] = None,
) -> None:
    """A certified answer for your own matrices."""
    from ringoracle.computing.pipeline import computed_once
    from ringoracle.computing.request import Request
    from ringoracle.conventions import parse_convention
    from ringoracle.formats.destinations import replacing
    from ringoracle.formats.json_text import dumps
    from ringoracle.formats.reading import Document
    from ringoracle.formats.ring_names import named_ring, ring_files
    from ringoracle.formats.values import write_record
    from ringoracle.operations import find_operation

    asked, paths = find_operation(operation), [*(files or ()), *filter(None, [facets])]
    if timeout is not None and not 0 < timeout <= 10**6:
        raise BadInput("--timeout is a number of seconds, above 0 and at most a million")
    if list(map(str, paths)).count("-") > 1:
        raise BadInput("standard input can be read only once")
    if certificate is not None:
        _require_safe(certificate, [*paths, *ring_files([ring or ""])])
    own_ring = None if ring is None else named_ring(ring)
    convention = parse_convention(",".join(conventions or ()))
    documents = [
        Document(path, first_line, _note, first_column=first_column, ring_is_named=ring is not None)
        for path in files or ()
    ]
    named = _named(
        fields or (),
        moduli=moduli and f"[{moduli.strip('[]')}]",
        m=m,
        side=side,
        delta=delta,
        eta=eta,
        shift=shift,
        exponent=exponent,
        facets=facets,
        boundaries=documents if boundaries else None,
    )
    request = Request(asked, [] if boundaries else documents, named, own_ring, convention, equation)
    with computed_once(request, timeout, witnesses=witnesses) as result:
        saved = [] if certificate is None else list(map(dumps, result.certificates()))
        if json:
            lines = [dumps(result.fields(lambda case: write_record(case.expected, case.ring)))]
        else:
            lines = list(result.lines())
    if certificate is not None:
        with replacing(certificate) as stream:
            print(*saved, sep="\n", file=stream)
    print(*lines, sep="\n")
    for line in saved:
        _note_if_unreadable(line)


def _named(fields: Sequence[str], **flags: object) -> dict[str, object]:
    """The input's fields that flags give, by name."""
    named = {name: value for name, value in flags.items() if value is not None}
    for text in fields:
        name, equals, value = text.partition("=")
        if not equals:
            raise BadInput(f"--field takes NAME=VALUE, not {excerpt(text)}")
        if name in named:
            raise BadInput(f"{name} is given twice")
        named[name] = value
    return named


def _note_if_unreadable(saved: str) -> None:
    from ringoracle import limits
    from ringoracle.formats.json_text import require_bounded

    try:
        limits.at_most(limits.LINE_BYTES, len(saved), "characters in a line")
        require_bounded(saved)
    except BadInput as error:
        _note(f"the certificate is saved, but `verify` will refuse it: {error}")


def _require_safe(certificate: Path, files: list[Path]) -> None:
    from ringoracle.formats.destinations import require_separate

    if str(certificate) == "-":
        raise BadInput("--certificate needs a file, since the answer goes to standard output")
    require_separate({"--certificate": certificate}, files)


def _note(remark: str) -> None:
    print(f"note: {printable(remark)}", file=sys.stderr)
