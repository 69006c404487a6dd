"""The values of the dimension `entries`: how long an entry is, and how it is spelt."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from ringoracle.generation.boundaries import BOUNDARIES
from ringoracle.generation.draws import Draw
from ringoracle.generation.elements import Elements, Integers
from ringoracle.generation.input_limits import InputLimits
from ringoracle.rings import QQ, Element, PolynomialRing
from ringoracle.rings.residues import Residues

Denominators = Literal["some", "none", "unrelated", "shared"]
AnyElements = Elements[Element]
_MIXED_FROM_BITS, _MIXED_FROM_DEGREE = 16, 4
_DOUBLE_BITS = 1_025  # the least length that a double cannot hold
_LONGEST_AIMED_AT = 2_200  # bits: a higher `entry_bits` is only kept to


def _grows(elements: AnyElements) -> bool:
    return elements.has_large_entries


def _is_residue(elements: AnyElements) -> bool:
    return isinstance(elements.ring, Residues)


def has_fractions(elements: AnyElements) -> bool:
    """Whether the ring's elements are spelt with rational numbers."""
    return bool(elements.ring.scalars.has_fractions)


def has_any_denominator(elements: AnyElements) -> bool:
    """Whether those numbers are all of QQ."""
    return bool(elements.ring.scalars == QQ)


@dataclass(frozen=True)
class EntrySize:
    """A size of entry. `integers` gives the integers that spell an entry, for a ring and a turn;
    most sizes have a few variants, which take turns. None of them is longer than `bits`.

    A polynomial has exactly the `degree`, if there is one.
    """

    name: str
    bits: int
    integers: Callable[[AnyElements, int], Integers]
    suits: Callable[[AnyElements], bool] = _grows
    denominators: Denominators = "none"
    degree: int | None = None

    @property
    def is_large(self) -> bool:
        """Whether such an entry stands out among small ones, so that sizes can be mixed."""
        return self.bits >= _MIXED_FROM_BITS or (self.degree or 0) >= _MIXED_FROM_DEGREE

    @property
    def least_bits(self) -> int:
        """A length that the longest entry of every variant has."""
        return _DOUBLE_BITS if self.bits > _DOUBLE_BITS else self.bits // 3

    def weight(self, elements: AnyElements, side: int) -> int:
        """About how many bits each row of such entries adds to a determinant."""
        bits = self.bits if elements.has_large_entries else 4
        if has_fractions(elements) and self.denominators in ("some", "unrelated"):
            # Clearing a row's denominators multiplies them, but small ones soon repeat.
            bits *= min(side, 3 if bits <= 4 else side) + 1
        degree = (self.degree or 1) if elements.has_degree else 0
        return bits * elements.width**2 * (degree + 1) ** (2 if elements.has_large_entries else 1)


def _in_turn(*variants: Integers) -> Callable[[AnyElements, int], Integers]:
    return lambda elements, turn: variants[turn % len(variants)]


def _up_to(bound: int) -> Integers:
    return lambda draw: draw.signed(bound)


def _of_bits(*lengths: int) -> Callable[[AnyElements, int], Integers]:
    return _in_turn(*(_up_to((1 << bits) - 1) for bits in lengths))


def _usual(elements: AnyElements, turn: int) -> Integers:
    return _up_to(elements.usual_integer)


def _next_to(boundary: int, *, past: bool, signed: bool) -> Integers:
    """All entries are at the boundary: just within a signed type, or on both sides of its end."""

    def integer(draw: Draw) -> int:
        sign = draw.sign() if signed else 1
        most = boundary + 1 if past else boundary - (sign > 0)
        return sign * max(0, most - draw.below(3))

    return integer


def _edges(low: int, high: int) -> Callable[[AnyElements, int], Integers]:
    boundaries = [b for b in BOUNDARIES if 1 << low < b <= 1 << high]
    kinds = ((False, True), (True, True), (False, False))
    return _in_turn(*(_next_to(b, past=p, signed=s) for p, s in kinds for b in boundaries))


def _modulus(elements: AnyElements) -> int:
    return elements.characteristic


def _near_half(elements: AnyElements, turn: int) -> Integers:
    return lambda draw: _modulus(elements) // 2 + draw.signed(1)


def _any_residue(elements: AnyElements, turn: int) -> Integers:
    return lambda draw: draw.below(_modulus(elements))


def _edge_residue(elements: AnyElements, turn: int) -> Integers:
    below = sorted(b for b in BOUNDARIES if b < _modulus(elements))[-4:] or [1]
    return _next_to(below[turn % len(below)], past=True, signed=True)


def _is_integer_like(elements: AnyElements) -> bool:
    return _grows(elements) or _is_residue(elements)


def _is_polynomial(elements: AnyElements) -> bool:
    return isinstance(elements.ring, PolynomialRing)


def of_degree(degree: int) -> EntrySize:
    """Polynomials of this degree, with small coefficients."""
    return EntrySize(f"degree-{degree}", 2, _usual, _is_polynomial, degree=degree)


def of_bits(bits: int, denominators: Denominators = "some") -> EntrySize:
    """Entries of up to this length, in any ring."""
    return EntrySize(f"{bits}-bit", bits, _of_bits(bits), lambda _: True, denominators)


def long_sizes(bits: int) -> list[EntrySize]:
    """Entries of this length: any, and those at a power of two, whose differences are short."""
    edge = _next_to(1 << bits - 100, past=True, signed=False)
    return [of_bits(bits, "none"), EntrySize(f"edge-{bits}", bits, _in_turn(edge))]


SMALL = EntrySize("small", 4, _usual, lambda _: True, "some")
_ZERO_OR_UNIT = _in_turn(_up_to(1), lambda draw: draw.below(2), Draw.sign)
_NEGATIVE = _in_turn(lambda draw: -1 - draw.below(3), lambda draw: -2 if draw.one_in(8) else -1)
_SIZES = (
    SMALL,
    EntrySize("1-bit", 1, _ZERO_OR_UNIT, _is_integer_like),
    EntrySize("2-bit", 2, _of_bits(2)),
    EntrySize("8-bit", 8, _of_bits(8, 7)),
    EntrySize("16-bit", 16, _of_bits(16, 12)),
    EntrySize("32-bit", 32, _of_bits(32, 24)),
    EntrySize("64-bit", 64, _of_bits(64, 48, 62)),
    EntrySize("multiword", 260, _of_bits(130, 260, 100)),
    EntrySize("past-double", 1_200, _of_bits(1_200, 1_030)),
    EntrySize("edge-16", 17, _edges(0, 16)),
    EntrySize("edge-32", 33, _edges(16, 32)),
    EntrySize("edge-64", 65, _edges(32, 64)),
    EntrySize("edge-128", 129, _edges(64, 128)),
    EntrySize("small-fractions", 4, _usual, has_any_denominator, "unrelated"),
    EntrySize("middle-fractions", 32, _of_bits(32, 17, 24), has_any_denominator, "unrelated"),
    EntrySize("long-fractions", 100, _of_bits(64, 100, 48), has_any_denominator, "unrelated"),
    EntrySize("edge-fractions", 65, _edges(16, 64), has_any_denominator, "unrelated"),
    EntrySize("one-denominator", 32, _of_bits(32, 10), has_any_denominator, "shared"),
    EntrySize("any-residue", _MIXED_FROM_BITS, _any_residue, _is_residue),
    EntrySize("top-residue", _MIXED_FROM_BITS, _NEGATIVE, _is_residue),
    EntrySize("half-residue", _MIXED_FROM_BITS, _near_half, _is_residue),
    EntrySize("edge-residue", _MIXED_FROM_BITS, _edge_residue, _is_residue),
    *map(of_degree, (1, 4, 8, 16)),
)


def entry_sizes(rings: list[AnyElements], limits: InputLimits) -> list[EntrySize]:
    """The sizes that suit some of the rings, within the limits and right up to them. The first is
    `SMALL`."""
    bits, degree = limits.entry_bits, limits.max_degree
    sizes = [size for size in _SIZES if any(map(size.suits, rings))]
    if limits.integral:
        sizes = [size for size in sizes if size.denominators in ("none", "some")]
    if bits is not None and any(map(_grows, rings)):
        sizes = [size for size in sizes if size.bits < bits or size is SMALL or size.degree]
        if 0 < bits <= _LONGEST_AIMED_AT:
            edge = _next_to((1 << bits) - 2, past=True, signed=True)
            sizes += [of_bits(bits), EntrySize("edge-of-limit", bits, _in_turn(edge))]
    if degree is not None:
        within = [size for size in sizes if size.degree is None or size.degree < degree]
        sizes = within + [of_degree(degree)] * (len(within) < len(sizes))
    return sizes
