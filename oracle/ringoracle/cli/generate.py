"""`ringoracle generate`."""

from pathlib import Path
from typing import Annotated

import typer

from ringoracle.cli import options
from ringoracle.cli.options import option
from ringoracle.cli.streams import stop_when_output_is_lost

_FORMATS = "jsonl, python, gp, gap, sage, magma, julia, mathematica or text; else by the suffix."
_SIZE, _BITS = 200, 100_000


def generate(
    operations: Annotated[
        list[str] | None, option("--operation", "OP", "Repeats. All of the ring's unless given.")
    ] = None,
    rings: Annotated[
        list[str] | None,
        option("--ring", "RING", "A ring, or a family such as GF(p). Repeats. ZZ unless given."),
    ] = None,
    case_files: Annotated[
        list[Path] | None,
        option("--cases", "FILE", "These cases, such as saved failures. Repeats."),
    ] = None,
    count: Annotated[
        int | None, option("--count", "N", "Cases in all; 100 unless given.", min=1)
    ] = None,
    limits: options.Limits = None,
    family: Annotated[str | None, option("--family", "NAME", "Only this kind of input.")] = None,
    size: Annotated[
        int | None, option("--size", "N", "The longest side.", min=0, max=_SIZE)
    ] = None,
    bits: Annotated[
        int | None, option("--bits", "N", "The most bits in an entry.", min=1, max=_BITS)
    ] = None,
    seed: Annotated[int, option("--seed", "S", "0 unless given.")] = 0,
    conventions: options.Conventions = None,
    witnesses: Annotated[bool, typer.Option("--witnesses", help="Add transforms too.")] = False,
    format: Annotated[str | None, option("--format", "NAME", _FORMATS)] = None,
    native: Annotated[
        bool, typer.Option("--native", help="Write the language's own rings and matrices.")
    ] = False,
    output: Annotated[Path, option("--output", "FILE", "Standard output unless given.")] = Path(
        "-"
    ),
) -> None:
    """Reference data: cases with certified answers, the same for the same arguments."""
    from ringoracle.api.choosing import parse_limits
    from ringoracle.computing.reference_data import Recipe, given_cases, reference_cases
    from ringoracle.conventions import parse_convention
    from ringoracle.errors import BadInput, located
    from ringoracle.formats.cases import read_cases
    from ringoracle.formats.destinations import replacing, require_separate
    from ringoracle.formats.ring_names import family_of, named_rings, ring_files
    from ringoracle.formats.writing import SUFFIXES, require_native, written
    from ringoracle.operations import find_operation

    require_separate({"--output": output}, [*ring_files(rings or ()), *(case_files or ())])
    if case_files and (family or size is not None or bits or seed):
        raise BadInput(
            "--cases generates nothing, so it takes no --family, --size, --bits or --seed"
        )
    with located("--limit"):
        stated = parse_limits(limits)
    stop_when_output_is_lost()
    recipe = Recipe(
        list(map(find_operation, dict.fromkeys(operations or ()))),
        list(map(named_rings, dict.fromkeys(rings or ()))),
        count or 100,
        seed,
        family,
        size,
        bits,
        parse_convention(",".join(conventions or ())),
        witnesses,
        stated,
    )
    given = list(filter(recipe.selects, read_cases(case_files or ())))[:count]
    if case_files and not given:
        raise BadInput(f"{', '.join(map(str, case_files))}: there is no case to write")
    format = format or SUFFIXES.get(output.suffix.lower(), "jsonl")
    if native:
        used = [family_of(case.ring) for case in given]
        require_native(format, used or [family_of(ring) for _, ring in recipe.cells()])
    with given_cases(recipe, given) if given else reference_cases(recipe) as cases:
        pieces = written(cases, format, native=native)
        with replacing(output) as stream:
            stream.writelines(pieces)
