"""The Frobenius certificate, which proves every invariant of similarity over a field.

If P is invertible and P·A = F·P, then A is similar to F. If F has the companion blocks of a chain
of monic polynomials, then xI − F has those for its invariant factors that are not 1.
"""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, TypeAlias

from ringoracle.errors import Unproved
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_matrix
from ringoracle.proof.questions import Question
from ringoracle.proof.ranks import LARGE_PRIME, invertible
from ringoracle.proof.shapes import divisor_chain
from ringoracle.proof.violation import Violation, Violations
from ringoracle.rings import QQ, ZZ, Field, Matrix, PolynomialRing, Ring, Vector
from ringoracle.rings.packing import orbit_modulo, pivots_modulo

Polynomials: TypeAlias = tuple[Vector, ...]
_CYCLIC_FROM = 25  # rows, from which a transform is long enough to be worth sparing


def polynomials_over(ring: Ring) -> PolynomialRing:
    """The ring in which the invariant factors of xI − A lie: QQ[x] if A is over ZZ."""
    field = QQ if ring == ZZ else ring
    assert isinstance(field, Field)
    return PolynomialRing(field)


def companion_blocks(ring: Ring, factors: Sequence[Vector]) -> Matrix:
    """F: a block for each monic factor, with ones above the diagonal and −c₀, −c₁, … last."""
    n = sum(len(f) - 1 for f in factors)
    rows = list(Matrix.identity(ring, n + 1).columns(0, n).rows[1:])
    start = 0
    for f in factors:
        stop = start + len(f) - 1
        rows[stop - 1] = (*[ring.zero] * start, *map(ring.neg, f[:-1]), *[ring.zero] * (n - stop))
        start = stop
    return Matrix.of(ring, rows, n)


def block_polynomials(F: Matrix) -> Polynomials:
    """The factors of which F has the `companion_blocks`, if it is of that shape at all."""
    ring, factors, start = F.ring, [], 0
    for stop, row in enumerate(F.rows, 1):
        if stop == F.width or row[stop] == ring.zero:
            factors.append((*map(ring.neg, row[start:stop]), ring.one))
            start = stop
    return tuple(factors)


def frobenius_shape(A: Matrix, factors: Polynomials) -> Violations:
    """The factors are monic and not constant, each divides the next, and their blocks fill A."""
    for i, f in enumerate(factors):
        if len(f) < 2:
            yield Violation("constant-factor", f"factor {i} is a constant, and has no block")
    if (degrees := sum(len(f) - 1 for f in factors)) != A.height:
        yield Violation("degree", f"the degrees of the factors sum to {degrees}, not {A.height}")
    yield from divisor_chain(polynomials_over(A.ring), factors)


def conjugates(P: Matrix, A: Matrix, name: str, B: Matrix) -> Violations:
    """P is invertible and P·A = B·P, where B goes by `name`."""
    yield from same_matrix("witness-product", "P·A", P @ A, f"{name}·P", B @ P)
    yield from invertible("P", P)


def frobenius_certificate(A: Matrix, factors: Polynomials, P: Matrix) -> Violations:
    """Check that these are the invariant factors of xI − A that are not 1, given the transform."""
    yield from frobenius_shape(A, factors)
    yield from conjugates(P, A, "F", companion_blocks(A.ring, factors))


def invariant_polynomials(A: Matrix, forms: Forms) -> Polynomials:
    """The certified invariant factors of xI − A that are not 1, over a field or over ZZ."""
    if A.ring != ZZ:
        return forms.once(_certified_factors, A)
    if A.height >= _CYCLIC_FROM:
        with suppress(Unproved):
            return (forms.once(_cyclic_polynomial, A),)
    # A monic factor of a monic polynomial over ZZ has no denominators (Gauss).
    factors = invariant_polynomials(A.map(QQ.from_int, QQ), forms)
    return tuple(tuple(c.numerator for c in f) for f in factors)


def _cyclic_polynomial(A: Matrix, forms: Forms) -> Vector:
    """The one invariant polynomial of an integer matrix, if v, v·A, v·A², … are a basis for a fixed
    v. Then only one monic f of that degree has v·f(A) = 0, and no transform is needed."""
    v = [pow(3, i, 101) for i in range(A.height)]
    if len(pivots_modulo(orbit_modulo(v, A.rows, LARGE_PRIME), LARGE_PRIME)) < A.height:
        raise Unproved("the vector is not shown to be cyclic")

    def check(answer: Any) -> Violations:
        if answer.polynomial[A.height :] != (1,):
            yield Violation("degree", f"the polynomial is not monic of degree {A.height}")
        if any(_image(v, answer.polynomial, A)):
            yield Violation("coefficient", "the polynomial does not vanish at A")

    question = Question("charpoly", (A,), (), "the characteristic polynomial", is_form=True)
    f: Vector = forms.certified(question, check).polynomial
    return f


def _image(v: Sequence[int], f: Vector, A: Matrix) -> Vector:
    """v·f(A), by Horner's rule in A⁴, which takes a quarter of the products with long entries."""
    steps = A.with_rows([v])
    for _ in range(3):
        steps = steps.above(A.with_rows(steps.rows[-1:]) @ A)
    square = A @ A
    columns, total = (square @ square).T.rows, (0,) * A.height
    for start in reversed(range(0, len(f), 4)):
        coefficients = f[start : start + 4]
        pairs = zip(columns, steps.T.rows)
        total = tuple([ZZ.dot(total, column) + ZZ.dot(coefficients, w) for column, w in pairs])
    return total


def _certified_factors(A: Matrix, forms: Forms) -> Polynomials:
    def check(answer: Any) -> Violations:
        if answer.P is None:
            raise Unproved("the transform is missing")
        return frobenius_certificate(A, answer.polynomials, answer.P)

    if not A.height:
        return ()
    question = Question("frobenius", (A,), ("P",), "a Frobenius form", is_form=True)
    factors: Polynomials = forms.certified(question, check).polynomials
    return factors
