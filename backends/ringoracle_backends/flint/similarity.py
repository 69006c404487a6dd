"""Similarity over a field, from the factors of the characteristic polynomial and their ranks."""

from collections.abc import Iterator
from itertools import groupby, islice, pairwise
from math import isqrt
from random import Random

from flint import fmpq

from .arithmetic import basis
from .coefficients import times
from .fields import QQ, Field, PrimeField
from .matrices import Answer, Matrix, Row, identity, pivot_column, reshaped, zeros


def native_minpoly(field: PrimeField, A: Matrix) -> Answer:
    """Answer `minpoly` with FLINT's own routine, which over ZZ and QQ can be wrong."""
    return {"polynomial": field.pack(A).minpoly().coeffs()}


def minpoly(field: Field, A: Matrix) -> Answer:
    """Answer `minpoly` with the last invariant factor."""
    return {"polynomial": [[field.one], *_invariant_factors(field, A)][-1]}


def integer_minpoly(A: Matrix) -> Answer:
    """Answer `minpoly` over ZZ with that over QQ, whose coefficients are integers."""
    return {"polynomial": [c.p for c in minpoly(QQ, A.map(fmpq, QQ))["polynomial"]]}


def frobenius(field: Field, A: Matrix) -> Answer:
    """Answer `frobenius`."""
    factors = _invariant_factors(field, A)
    return {"factors": factors, "P": _transform(field, A, factors)}


def similar(field: Field, A: Matrix, B: Matrix) -> Answer:
    """Answer `similar`, with a witness that needs no inverse and so stays short.

    If P·A = F·P, Q·Bᵀ = F·Q and S·F = Fᵀ·S, then Qᵀ·S·P takes A to B.
    """
    factors = _invariant_factors(field, A)
    if factors != _invariant_factors(field, B):
        return {"similar": False}
    P, Q = _transform(field, A, factors), _transform(field, B.T, factors)
    return {"similar": True, "P": Q.T @ _symmetriser(field, factors, A.height) @ P}


def _invariant_factors(field: Field, A: Matrix) -> list[Row]:
    """Those of xI − A that are not 1, each dividing the next."""
    chain: list[Row] = []  # the largest first
    for p, multiplicity in field.factor(field.charpoly(A)):
        for count in block_counts(field, A, p, multiplicity):
            chain += [[field.one]] * (count - len(chain))
            chain[:count] = [times(field, f, p) for f in chain[:count]]
    return chain[::-1]


def block_counts(field: Field, A: Matrix, p: Row, multiplicity: int) -> Iterator[int]:
    """How many invariant factors are multiples of p, of p², …: the falls in the rank of p(A)ᵏ."""
    if multiplicity > 1:
        N = _value(field, p, A)
        rank, image = A.height, N
        while multiplicity > 1:
            image = basis(image)  # which has shorter entries than the power itself
            count, rank = (rank - image.height) // (len(p) - 1), image.height
            yield count
            multiplicity -= count
            if count == 1:  # the counts never rise
                break
            image = image @ N
    yield from [1] * multiplicity


def _value(field: Field, f: Row, A: Matrix) -> Matrix:
    """f(A), in about 2·√deg f products (Paterson and Stockmeyer 1973)."""
    n, step = A.height, isqrt(len(f)) + 1
    *powers, giant = islice(field.orbit(identity(field, n), A), step + 1)
    blocks = -(-len(f) // step)
    table = reshaped(field, f + [field.zero] * step, blocks, step)
    sums = table @ Matrix(field, [power.entries() for power in powers], n * n)
    value, *others = (reshaped(field, row, n, n) for row in reversed(sums.rows))
    for other in others:
        value = value @ giant + other
    return value


def _transform(field: Field, A: Matrix, factors: list[Row]) -> Matrix:
    """The rows v, v·A, v·A², … for one v in the kernel of f(A), for each invariant factor f.

    From the largest f down, any such v whose rows are independent of those already chosen can be
    kept, and a fair share of all v are so. They are drawn with a fixed seed.
    """
    random, n = Random(0), A.height
    rows: list[Row] = []
    for f, equal in groupby(reversed(factors)):
        space = null_space(_value(field, f, A)) if rows else identity(field, n)
        degree, missing = len(f) - 1, len(list(equal))
        while missing:
            weights = [field.sample(random, 8 * n) for _ in range(missing * space.height)]
            vectors = reshaped(field, weights, missing, space.height) @ space
            layers = [layer.rows for layer in islice(field.orbit(vectors, A), degree)]
            drawn = [row for block in zip(*layers) for row in block]
            independent = {pivot_column(row) for row in basis(A.with_rows(rows + drawn).T).rows}
            known = len(rows)
            for start, end in pairwise(range(0, len(drawn) + 1, degree)):
                if independent.issuperset(range(known + start, known + end)):
                    rows, missing = drawn[start:end] + rows, missing - 1
    return A.with_rows(rows)


def null_space(M: Matrix) -> Matrix:
    """A basis of the x with x·M = 0, for a square M, from the echelon form of its transpose."""
    echelon = {pivot_column(row): row for row in basis(M.T).rows}
    axes = identity(M.ring, M.height).rows
    return M.with_rows(
        [-echelon[j][free] if j in echelon else x for j, x in enumerate(axis)]
        for free, axis in enumerate(axes)
        if free not in echelon
    )


def _symmetriser(field: Field, factors: list[Row], n: int) -> Matrix:
    """An invertible S with S·F = Fᵀ·S: for each factor, the Hankel block of its coefficients."""
    S, start = zeros(field, n, n), 0
    for f in factors:
        for i in range(1, len(f)):
            S.rows[start + i - 1][start : start + len(f) - i] = f[i:]
        start += len(f) - 1
    return S
