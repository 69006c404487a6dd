"""From a library's value to the JSON spelling of an element, a vector or a matrix of a given ring.

A ring is given by its *layout*, the JSON that `formats.layouts.element_layout` makes:

| key | |
|---|---|
| `name` | for messages |
| `modulus`, `fractions` | m if its numbers are modulo m, else "0"; whether they may be fractions |
| `symbols` | the names of its variable, if an element is a polynomial in one |
| `relation` | the monic polynomial, constant first, that the variable is a root of, if any |
| `length` | the least number of coefficients that spell an element |
| `base` | for an order, the layout of its coordinates |
"""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, Dict

from .of_sympy import Expression
from .recognition import recognised
from .shapes import Algebraic, Float, Polynomial, Residue, Table, Unreadable, shown, with_type

Layout = Dict[str, Any]

RATIONALS: Layout = {"name": "QQ", "modulus": "0", "fractions": True}
INTEGERS: Layout = {"name": "ZZ", "modulus": "0", "fractions": False}


def layout_for(kind: Mapping[str, Any], layout: Layout) -> Layout:
    """The layout of the elements in a field of this kind, which may not be the ring's own."""
    if kind.get("rational") or kind.get("integer"):
        return RATIONALS if kind["rational"] else INTEGERS
    own: Layout = layout.get("base", layout) if kind.get("base") else layout
    return own


def items(value: Any) -> list[Any]:
    """The items of a list, a library's vector or an array; or `Unreadable`."""
    shape = recognised(value)
    if isinstance(shape, Table) and shape.is_array:
        return shape.rows()
    if not isinstance(shape, list):
        raise Unreadable(f"expected a list, but {with_type(value)} is not one")
    return shape


def vector_items(value: Any, layout: Layout) -> list[Any]:
    """As `items`, and also the entries of a library's matrix with one row or one column."""
    shape = recognised(value)
    if not isinstance(shape, Table) or (shape.is_array and is_listed(layout)):
        return items(value)
    if min(shape.shape) > 1:
        raise Unreadable("expected a vector, not a {}×{} matrix".format(*shape.shape))
    return [entry for row in shape.rows() for entry in items(row)]


def as_table(value: Any) -> Table | None:
    """A library's matrix, or `{"shape": …, "rows": …}`. A list of rows is not one."""
    shape = recognised(value)
    if not (isinstance(shape, Mapping) and set(shape) == {"shape", "rows"}):
        return shape if isinstance(shape, Table) else None
    sides = list(map(recognised, items(shape["shape"])))
    if len(sides) != 2 or not all(type(side) is int and side >= 0 for side in sides):
        raise Unreadable(f"the shape {shown(shape['shape'])} is not two whole numbers")
    inner = recognised(shape["rows"])
    return Table(
        (sides[0], sides[1]),
        inner.rows if isinstance(inner, Table) else lambda: items(shape["rows"]),
    )


def is_listed(layout: Layout) -> bool:
    """Whether an element is spelt as a list."""
    return "base" in layout or "symbols" in layout


class Reader:
    """Spells the elements of one answer. Polynomials may name their variable freely, but alike.

    The oracle's own process overrides the public methods that are marked as its choices.
    """

    def __init__(self) -> None:
        self._variable = ""

    def digits(self, n: int) -> str:
        """An integer in decimal. The oracle's choice, as it keeps Python's limit on digits."""
        return str(n)

    def approximate(self, value: Any) -> str:
        """The text for a float. The oracle's choice; in an answer there is none."""
        raise Unreadable(
            f"{shown(value)} is a float, which is never rounded: use // or Fraction, "
            "and with NumPy dtype=object"
        )

    def admit_variable(self, name: str, layout: Layout) -> None:
        """Refuse a polynomial in a variable that is not the ring's. The oracle's choice."""
        if "relation" in layout:
            require_symbol(name, layout)
        self._variable = self._variable or name
        if name != self._variable:
            raise Unreadable(f"there are polynomials in both {self._variable} and {name}")

    def element(self, value: Any, layout: Layout) -> Any:
        """Text for a number, or a list of coefficients or coordinates; or `Unreadable`."""
        if type(value) is int:
            return self.digits(value)
        shape = recognised(value)
        if isinstance(shape, list) or (isinstance(shape, Table) and shape.is_array):
            if not is_listed(layout):
                raise Unreadable(f"{shown(value)} stands where a number of {layout['name']} should")
            if "base" in layout:
                return [self.element(part, layout["base"]) for part in items(shape)]
            return [self._spelt(part, layout) for part in items(shape)]
        if isinstance(shape, Expression):
            shape = _settled(shape, layout)
        if isinstance(shape, (Polynomial, Algebraic)) and "base" not in layout:
            return self._expanded(value, shape, layout)
        return self._spelt(value, layout, shape)

    def polynomial(self, value: Any, layout: Layout) -> list[Any]:
        """The coefficients, constant first, of a polynomial over the ring in a new variable."""
        shape = recognised(value)
        if isinstance(shape, Expression):
            shape = shape.as_polynomial(layout.get("symbols", ())) or shape
        if isinstance(shape, Polynomial):
            parts = shape.coefficients
        else:
            parts = vector_items(value, layout) if isinstance(shape, (list, Table)) else [value]
        return [self.element(part, layout) for part in parts]

    def _spelt(self, value: Any, layout: Layout, shape: Any = None) -> str:
        shape = recognised(value) if shape is None else shape
        if isinstance(shape, str):
            return shape
        if isinstance(shape, Float):
            return self.approximate(value)
        return self._text(_number(value, layout, shape))

    def _text(self, number: int | Fraction) -> str:
        top, bottom = number.numerator, number.denominator
        return self.digits(top) if bottom == 1 else f"{self.digits(top)}/{self.digits(bottom)}"

    def _expanded(self, value: Any, shape: Polynomial | Algebraic, layout: Layout) -> Any:
        if isinstance(shape, Algebraic) and shape.modulus:
            _require_modulus(shape.modulus, layout)
        parts = [self._spelt(part, layout) for part in shape.coefficients]
        while parts and parts[-1] == "0":
            parts.pop()
        if len(parts) > 1:  # a constant is the same in every ring of its characteristic
            if isinstance(shape, Algebraic):
                _require_relation(value, shape, layout)
            elif "symbols" not in layout:
                raise Unreadable(f"there is no {shape.variable or 'variable'} in {layout['name']}")
            elif shape.variable:
                self.admit_variable(shape.variable, layout)
        if "symbols" not in layout:
            return parts[0] if parts else "0"
        if len(parts) >= len(layout.get("relation", ())) > 0:
            numbers = [_number(part, layout) for part in shape.coefficients]
            parts = list(map(self._text, _reduced(numbers, layout)))
        return parts + ["0"] * (layout["length"] - len(parts))


def require_symbol(name: str, layout: Layout) -> None:
    """Refuse a variable that is not one of the ring's own names for it."""
    if name not in layout["symbols"]:
        raise Unreadable(f"there is no {name} in {layout['name']}; write {layout['symbols'][0]}")


def _number(value: Any, layout: Layout, shape: Any = None) -> int | Fraction:
    shape = recognised(value) if shape is None else shape
    if isinstance(shape, Expression):
        shape = shape.as_number()
    if isinstance(shape, Residue):
        _require_modulus(shape.modulus, layout)
        return shape.value
    if isinstance(shape, bool) or not isinstance(shape, (int, Fraction)):
        raise Unreadable(
            f"{with_type(value)} is not an element of {layout['name']} that is understood"
        )
    return shape


def _settled(shape: Expression, layout: Layout) -> Any:
    """A SymPy expression as a polynomial, or as a number of a quadratic ring."""
    if shape.value.free_symbols:
        return shape.as_polynomial() or shape
    relation = list(map(Fraction, layout.get("relation", ())))
    is_quadratic = len(relation) == 3 and layout["modulus"] == "0"
    parts = shape.in_root_of(*relation[:2]) if is_quadratic else None
    return Algebraic(parts, relation) if parts else shape


def _require_modulus(modulus: int, layout: Layout) -> None:
    if modulus != int(layout["modulus"]):
        raise Unreadable(f"a residue modulo {shown(modulus)} is not an element of {layout['name']}")


def _require_relation(value: Any, shape: Algebraic, layout: Layout) -> None:
    """Fields of one size or degree are not alike: the generator must have the same polynomial."""
    theirs = [_number(part, layout) for part in shape.relation]
    ours, modulus = list(map(Fraction, layout.get("relation", ()))), int(layout["modulus"])
    gaps = [a - theirs[-1] * b for a, b in zip(theirs, ours)]
    if len(theirs) != len(ours) or any(gap % modulus if modulus else gap for gap in gaps):
        raise Unreadable(
            f"{shown(value)} is not an element of {layout['name']}: its generator is a root of "
            f"the polynomial [{', '.join(map(str, theirs))}], constant first"
        )


def _reduced(numbers: list[Any], layout: Layout) -> list[Any]:
    """The remainder modulo the ring's relation."""
    *lower, _ = map(Fraction, layout["relation"])
    modulus = int(layout["modulus"])
    while len(numbers) > len(lower):
        lead = numbers.pop()
        lead = lead % modulus if modulus and lead.denominator == 1 else lead
        for i, c in enumerate(lower, len(numbers) - len(lower)):
            numbers[i] -= lead * c
    return numbers
