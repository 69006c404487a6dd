"""Which field of an operation's input each argument or file is. All follows from the kinds."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import Any

from ringoracle.errors import BadInput
from ringoracle.formats.reading import Document
from ringoracle.signature.fields import (
    Choice,
    Grid,
    Group,
    Kind,
    Many,
    Natural,
    Record,
    RecordField,
    Scalar,
    fields,
)
from ringoracle.signature.operation import AnyOperation

# The fields that the command has a flag for. Any other is given as --field NAME=VALUE.
FLAGGED = ("m", "side", "moduli", "delta", "eta", "shift", "exponent")
_DECIMAL = re.compile(r"[0-9]{0,30}\.[0-9]{1,30}")


def input_fields(operation: AnyOperation) -> tuple[RecordField, ...]:
    """The fields of the operation's input, in order, without the ring."""
    record: Any = operation.input_type
    return fields(record)


def bound_arguments(
    operation: AnyOperation, inputs: Sequence[Any], named: Mapping[str, Any]
) -> dict[str, Any]:
    """The input's fields by name. `inputs` are the first ones, or are all files."""
    own = {field.name: field for field in input_fields(operation)}
    if not inputs and not named:
        raise BadInput(f"{operation.name} takes {', '.join(own)}, but was given nothing")
    if inputs and all(isinstance(x, Document) for x in inputs):
        values = _from_files(operation, inputs, named)
    elif len(inputs) > len(own):
        raise BadInput(f"{operation.name} takes {', '.join(own)}, not {len(inputs)} inputs")
    else:
        values = dict(zip(own, inputs))
    for name, value in named.items():
        if name not in own:
            raise BadInput(f"{operation.name} has no {name}; it takes {', '.join(own)}")
        if name in values:
            raise BadInput(f"{name} is given twice")
        values[name] = value
    for name, field in own.items():
        if field.required and name not in values:
            flag = f"--{name}" if name in FLAGGED else f"--field {name}=VALUE"
            raise BadInput(f"{operation.name} needs {name if _files(field.kind) else flag}")
    return {name: _parameter(own[name].kind, value) for name, value in values.items()}


def _from_files(
    operation: AnyOperation, files: Sequence[Document], named: Mapping[str, Any]
) -> dict[str, Any]:
    """Each matrix or vector takes a file, and a list of matrices all that the others leave."""
    every = input_fields(operation)
    if any(_is_nested(field.kind) for field in every):
        raise BadInput(f"{operation.name} takes one JSON file that holds a case")
    own = [field for field in every if _files(field.kind)]
    needed = sum(_files(f.kind) for f in own if f.required and f.name not in named)
    spare = len(files) - needed
    step = next((_files(field.kind) for field in own if _is_list(field.kind)), None)
    if spare < 0 or (spare % step if step else len(files) > len(own)):
        names = ", ".join(map(_described, own))
        takes = f"{operation.name} takes a file for each of: {names}"
        raise BadInput(f"{takes}; it was given {len(files)}")
    rest, values = iter(files), dict[str, Any]()
    for field in own:
        if isinstance(field.kind, Many) and _is_list(field.kind):
            size = _files(field.kind)
            values[field.name] = [_taken(field.kind.item, rest) for _ in range(1 + spare // size)]
        elif (file := next(rest, None)) is not None:
            values[field.name] = file
    return values


def _files(kind: Kind) -> int:
    """How many files a field takes; for a list of matrices, how many each item does."""
    match kind:
        case Grid() | Many(Scalar()) | Many(Grid()):
            return 1
        case Many(Group(items)) if all(isinstance(item, Grid) for item in items):
            return len(items)
    return 0


def _is_list(kind: Kind) -> bool:
    return isinstance(kind, Many) and isinstance(kind.item, Grid | Group)


def _is_nested(kind: Kind) -> bool:
    """Whether neither a matrix file nor a flag can hold it."""
    if isinstance(kind, Many):
        return not _files(kind) and not isinstance(kind.item, Natural)
    return isinstance(kind, Record | Group)


def _taken(kind: Kind, files: Iterator[Document]) -> Any:
    return list(islice(files, len(kind.items))) if isinstance(kind, Group) else next(files, None)


def _described(field: RecordField) -> str:
    if _is_list(field.kind):
        size = _files(field.kind)
        return f"all the {field.name}" + (f" ({size} files each)" if size > 1 else "")
    return field.name if field.required else f"perhaps {field.name}"


def _parameter(kind: Kind, value: Any) -> Any:
    """The value of a parameter that is written as a flag has it: `0.99`, `0,-2,1` or `true`."""
    match kind, value:
        case Scalar(rational=True), str() | float() if _DECIMAL.fullmatch(str(value).strip()):
            # A parameter is chosen, not measured, so its digits are exactly what is meant.
            return Fraction(str(value))
        case Many(Natural()), str():
            return re.split(r"\s*,\s*|\s+", text) if (text := value.strip("[]() ")) else []
        case Choice(options), str():
            return next((x for x in options if str(x).lower() == value), value)
    return value
