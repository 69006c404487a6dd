"""Fields. Over QQ and GF(p) the Hermite form is FLINT's `rref`."""

from abc import abstractmethod
from random import Random
from typing import Any

from flint import (
    fmpq,
    fmpq_mat,
    fmpq_poly,
    fmpz,
    fmpz_mod_ctx,
    fmpz_mod_mat,
    fmpz_mod_poly_ctx,
    nmod,
    nmod_mat,
    nmod_poly,
)

from .arithmetic import NativeRing, PrincipalRing
from .matrices import Element, Matrix, Row


class Field(PrincipalRing):
    """A field. A polynomial over it is a row of coefficients, constant first."""

    size: fmpz | None

    @abstractmethod
    def factor(self, f: Row) -> list[tuple[Row, int]]:
        """The monic irreducible factors of a monic polynomial, with their exponents."""

    @abstractmethod
    def sample(self, random: Random, bound: int) -> Element:
        """A random element, made of integers within the bound."""

    def quotient(self, a: Element, m: Element) -> Element:
        return a / m

    def index(self, a: Element, b: Element) -> fmpz | None:
        return fmpz(1) if b else self.size

    def gcd(self, *elements: Element) -> Element:
        return self.one if any(elements) else self.zero


class NativeField(Field, NativeRing):
    """A field that FLINT has matrices and polynomials over."""

    @abstractmethod
    def polynomial(self, coefficients: Row) -> Any:
        """FLINT's polynomial with these coefficients, which may be integers."""

    def basis(self, A: Matrix) -> Matrix:
        echelon, rank = self.pack(A).rref()
        return A.with_rows(echelon.tolist()[:rank])

    def inverse(self, U: Matrix) -> Matrix:
        return self.unpack(self.pack(U).inv())

    def factor(self, f: Row) -> list[tuple[Row, int]]:
        factors = self.polynomial(f).factor()[1]
        return [((p / p.leading_coefficient()).coeffs(), e) for p, e in factors]

    def sample(self, random: Random, bound: int) -> Element:
        return self.one * random.randint(-bound, bound)


class Rationals(NativeField):
    """QQ, on fmpq."""

    family = "QQ"
    zero, one, size = fmpq(0), fmpq(1), None

    def read(self, spelling: str) -> fmpq:
        return fmpq(spelling)

    def pack(self, A: Matrix) -> fmpq_mat:
        return fmpq_mat(A.height, A.width, A.entries())

    def polynomial(self, coefficients: Row) -> fmpq_poly:
        return fmpq_poly(coefficients)


class PrimeField(NativeField):
    """GF(p): on nmod while p fits a machine word, and on fmpz_mod past it."""

    family = "GF(p)"
    size: fmpz

    def __init__(self, p: fmpz) -> None:
        self.size, self._p = p, int(p)
        self.context = fmpz_mod_ctx(p) if p.bit_length() > 64 else None
        self._polynomials = None if self.context is None else fmpz_mod_poly_ctx(self.context)
        self.zero, self.one = self.read("0"), self.read("1")

    def read(self, spelling: str) -> Element:
        if self.context is None:
            return nmod(int(spelling), self._p)
        return self.context(fmpz(spelling))

    def pack(self, A: Matrix) -> Any:
        if self.context is None:
            return nmod_mat(A.height, A.width, A.entries(), self._p)
        return fmpz_mod_mat(A.height, A.width, A.entries(), self.context)

    def polynomial(self, coefficients: Row) -> Any:
        if self._polynomials is None:
            return nmod_poly(coefficients, self._p)
        return self._polynomials(coefficients)


QQ = Rationals()
