"""`ringoracle list`."""

from ringoracle.cli import options


def list_(
    names: options.Names = None,
    commands: options.Commands = None,
    functions: options.Functions = None,
    python: options.Python = None,
    programs: options.Programs = None,
    operations: options.Operations = None,
    rings: options.Rings = None,
    routines: options.Routines = None,
) -> None:
    """Show which implementation does which operation over which rings, routine by routine."""
    import sys
    from contextlib import ExitStack

    from ringoracle.api import choosing
    from ringoracle.api.options import Options
    from ringoracle.api.preparing import configured
    from ringoracle.protocol.client import greeted
    from ringoracle.reports.grid import print_grid

    given = Options(
        command=commands, function=functions, python=python, program=programs,
        operation=operations, ring=rings, routine=routines,
    )  # fmt: skip
    with configured(names or (), given) as (named, given, selection, path):
        chosen = choosing.implementations(named, given)
    if path:
        print(f"reading {path}", file=sys.stderr)
    with ExitStack() as stack:
        _, profiles = greeted(chosen, stack)
    print_grid(profiles, selection)
