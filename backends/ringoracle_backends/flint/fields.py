"""QQ and GF(p), where the Hermite form is FLINT's `rref`."""

from typing import Any

from flint import fmpq, fmpq_mat, fmpz, fmpz_mod_ctx, fmpz_mod_mat, nmod, nmod_mat

from .arithmetic import NativeRing
from .matrices import Element, Matrix


class Field(NativeRing):
    size: fmpz | None

    def basis(self, A: Matrix) -> Matrix:
        echelon, rank = self.pack(A).rref()
        return A.with_rows(echelon.tolist()[:rank])

    def quotient(self, a: Element, m: Element) -> Element:
        return a / m

    def index(self, a: Element, b: Element) -> fmpz | None:
        return fmpz(1) if b else self.size

    def gcd(self, *elements: Element) -> Element:
        return self.one if any(elements) else self.zero


class Rationals(Field):
    family = "QQ"
    zero, one, size = fmpq(0), fmpq(1), None

    def read(self, spelling: str) -> fmpq:
        return fmpq(spelling)

    def pack(self, A: Matrix) -> fmpq_mat:
        return fmpq_mat(A.height, A.width, A.entries())


class PrimeField(Field):
    """On nmod while p fits a machine word, and on fmpz_mod past it."""

    family = "GF(p)"
    size: fmpz

    def __init__(self, p: fmpz) -> None:
        self.size = p
        self.context = fmpz_mod_ctx(p) if p.bit_length() > 64 else None
        self.zero, self.one = self.read("0"), self.read("1")

    def read(self, spelling: str) -> Element:
        if self.context is None:
            return nmod(int(spelling), int(self.size))
        return self.context(fmpz(spelling))

    def pack(self, A: Matrix) -> Any:
        if self.context is None:
            return nmod_mat(A.height, A.width, A.entries(), int(self.size))
        return fmpz_mod_mat(A.height, A.width, A.entries(), self.context)
