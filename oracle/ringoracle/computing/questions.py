"""From what a user gives, in their own convention, to a case."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ringoracle.conventions import Convention, parse_convention, validated_input
from ringoracle.conventions.keys import PRESET_KEYS
from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.cases import named_case
from ringoracle.formats.native import from_native
from ringoracle.formats.values import read_record
from ringoracle.rings import Ring
from ringoracle.rings.numerals import quote
from ringoracle.signature.axes import Unshaped
from ringoracle.signature.fields import Record
from ringoracle.signature.operation import AnyOperation


def asked_case(
    operation: AnyOperation,
    ring: Ring,
    values: Mapping[str, Any],
    convention: Convention,
    equation: str | None = None,
) -> Case:
    """The case whose input has these `values`: Python's or a library's, texts, or files."""
    operation.require_ring(ring)
    require_convention(convention, ring.family)
    data = from_native(Record(operation.input_type), values, ring)
    given = read_record(operation.input_type, data, ring)
    if operation.presentation.equations:
        vectors = _vectors(operation, given, convention, equation)
        convention = convention.then(parse_convention({"vectors": vectors}))
    elif equation is not None:
        raise BadInput(f"{operation.name} takes no equation; state its sides by a convention")
    dialect = convention.dialect(operation.name, ring)
    try:
        given = validated_input(dialect, operation, given)
        return replace(named_case(operation, given), dialect=dialect)
    except BadInput as error:
        message = str(error)
        if operation.presentation.takes_complex:
            message += "; if these are ∂1 and ∂2 of a complex, pass --boundaries"
        raise BadInput(message) from None


def require_convention(convention: Convention, family: str) -> None:
    """Refuse a convention that is not offered over this family of rings."""
    if family == "order" and ("", "vectors", "columns") in convention.settings:
        raise BadInput("vectors=columns is not offered over orders, whose operations name sides")


def _vectors(
    operation: AnyOperation, system: Any, convention: Convention, equation: str | None
) -> str:
    """Whether x is a row or a column. Only the user can say so for a square matrix."""
    equations = operation.presentation.equations
    stated, choices = _stated_vectors(operation, convention, system.ring), " or ".join(equations)
    if equation is not None:
        spelling = "".join(c for c in equation if c not in " *·")
        if spelling not in equations:
            raise BadInput(f"the equation is {choices}, not {quote(equation)}")
        if stated not in (None, equations[spelling]):
            raise BadInput(f"the equation {spelling} contradicts the convention vectors={stated}")
        return equations[spelling]
    if stated:
        return stated
    (height, width), length = system.A.shape, len(system.b)
    if height == width or isinstance(system.A, Unshaped):
        raise BadInput(f"A is square, so say which system is meant: --equation {choices}")
    if length not in (height, width):
        needs = f"x·A = b needs {width} entries in b and A·x = b needs {height}"
        raise BadInput(f"A is {height}×{width}, so {needs}, but b has {length}")
    return "rows" if length == width else "columns"


def _stated_vectors(operation: AnyOperation, convention: Convention, ring: Ring) -> str | None:
    """The stated `vectors`. A preset's `rows` is only a default: FLINT solves A·x = b."""
    vectors = convention.dialect(operation.name, ring).vectors
    keys = {(name, key) for name, key, _ in convention.settings}
    has_preset = all(("", key) in keys for key in PRESET_KEYS)
    is_own = (operation.name, "vectors") in keys or (("", "vectors") in keys and not has_preset)
    return vectors if is_own or vectors == "columns" else None
