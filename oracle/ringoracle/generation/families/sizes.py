"""Matrices that are hard by their size. Each leaves its sizes in the sampler, so that the rest of
the input is drawn to match."""

from ringoracle.generation.draws import Draw
from ringoracle.generation.families import structures
from ringoracle.generation.sampler import Sampler, with_entry
from ringoracle.rings import ZZ, Matrix

_WORDS = (64, 31, 63, 53, 32)
# Bits and side. 14,700 bits is past Python's limit of 4,300 digits.
_HUGE_INTEGERS = ((14_700, 2), (3_400, 4), (6_700, 3), (1_000, 4), (400, 3), (14_700, 4))
_PAIRED_BITS = 30_000  # in a determinant; past that, a second matrix as large would take seconds
_HUGE_ELSEWHERE = ((400, 2), (130, 3))


def medium(s: Sampler) -> Matrix:
    """Sides of 6 to 8, where small entries first overflow a machine word."""
    shape = s.in_turn(((7, 7), (8, 8), (8, 7), (6, 6), (7, 8), (8, 6), (6, 8)))
    s.sides = 6, 8
    return s.matrix(*s.fitted(*shape))


def large(s: Sampler) -> Matrix:
    """Dense, near the ring's largest side, and tall, wide and square in turn."""
    largest = s.allowed(s.largest_side)
    s.sides, s.degree = (largest - largest // 6, largest), 1
    short = s.draw.between(s.sides[0], max(s.sides[0], largest - 2))
    long = min(largest, short + s.draw.between(1, 3))
    shape = s.in_turn(((long, min(short, long - 1)), (short, long), (largest, largest)))
    return s.matrix(*s.fitted(*(max(1, side) for side in shape)))


def large_structured(s: Sampler) -> Matrix:
    """Between the medium and the large sides: planted, rank-deficient or sparse."""
    s.sides = s.largest_side // 3 or 1, s.largest_side * 2 // 3 or 1
    return s.in_turn((structures.planted, structures.rank_deficient, structures.sparse))(s)


def word_size(s: Sampler) -> Matrix:
    """Entries on both sides of a power of two, or just under the scope's limit."""
    bits, limit = s.in_turn(_WORDS), s.scope.entry_bits
    edge = 1 << (bits if limit is None else min(bits, limit))
    most = edge + 2 if limit is None or bits < limit else edge - 1

    def near_edge(draw: Draw) -> int:
        kind = draw.below(4)
        return draw.sign() * (max(0, most - draw.below(5)) if kind > 1 else draw.below(edge))

    s.sides, s.degree = (2, 3) if s.elements.usual_side > 3 else (1, 2), 1
    s.integer = lambda draw: draw.signed(min(3, most)) if draw.one_in(4) else near_edge(draw)
    A = structures.dense(s)
    if not min(A.shape):
        return A
    corner = s.elements.element(s.draw, lambda draw: draw.sign() * most, 0)
    return with_entry(A, 0, A.width - 1, corner)


def huge(s: Sampler) -> Matrix:
    """Few entries, of hundreds or thousands of digits."""
    bits, side = s.in_turn(_HUGE_INTEGERS if s.ring == ZZ else _HUGE_ELSEWHERE)
    side = min(side, s.elements.usual_side)
    if s.scope.min_side > side:
        bits = max(70, bits * side**3 // s.scope.min_side**3)
    top = 1 << (bits if s.scope.entry_bits is None else min(bits, s.scope.entry_bits))
    s.sides, s.degree = (max(1, side - 1), side), 1
    s.integer = lambda draw: draw.sign() * draw.between(top // 2, top - 1)
    A = s.matrix(*s.fitted(side, side if s.draw.below(3) else s.side()))
    if bits * side > _PAIRED_BITS:
        s.sides = 1, 1
    return A


def high_degree(s: Sampler) -> Matrix:
    s.sides, s.degree = (1, 2), 16
    return s.matrix(*s.fitted(2, s.side()))
