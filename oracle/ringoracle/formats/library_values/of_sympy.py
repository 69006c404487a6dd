"""The values of SymPy: its expressions and matrices, and the elements of its domains."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Sequence

from . import of_any_library
from .shapes import Algebraic, Float, Infinite, Polynomial, Residue, Table, Unknown

_HIGHEST_POWER = 10**4  # that is multiplied out


@dataclass
class Expression:
    """An expression that is not a rational number. What it stands for depends on the ring."""

    value: Any

    def as_polynomial(self, taken: Sequence[str] = ()) -> Polynomial | None:
        """As a polynomial in its one symbol, or if it has two, in the one that is not `taken`."""
        symbols = list(self.value.free_symbols)
        if len(symbols) > 1:
            symbols = [symbol for symbol in symbols if str(symbol) not in taken]
        if len(symbols) != 1:
            return None
        value = self.value if self.value.is_polynomial(*symbols) else self.value.cancel()
        if not value.is_polynomial(*symbols):
            return None
        return Polynomial(value.as_poly(*symbols).all_coeffs()[::-1], str(symbols[0]))

    def as_number(self) -> Any:
        """The rational number that it comes to, or None."""
        value = self.value.radsimp().expand()
        return _rational(value) if value.is_Rational else None

    def in_root_of(self, c: Fraction, b: Fraction) -> list[Any] | None:
        """[u, v] such that it is u + v·r, for the root r = (−b + √(b² − 4c))/2 of t² + bt + c."""
        value = self.value.radsimp().expand()
        one, square = value**0, b * b - 4 * c
        root = (one * square.numerator / square.denominator) ** (one / 2)
        rational, rest = value.as_coeff_Add()
        multiple = (rest / root).expand()
        if not (rational.is_Rational and multiple.is_Rational):
            return None
        u, v = _rational(rational), _rational(multiple)
        return [u + v * b, 2 * v]


def recognised(value: Any) -> Any:
    """The shape of one of SymPy's values."""
    name = type(value).__name__
    if name in ("BooleanTrue", "BooleanFalse"):
        return bool(value)
    if name == "Tuple":
        return list(value)
    if hasattr(value, "shape"):
        return _matrix(value)
    if getattr(value, "is_Poly", False):
        return _polynomial(value.rep.to_list(), value.gens)
    if hasattr(value, "free_symbols"):
        return _expression(value)
    return _in_domain(value, name)


def _rational(value: Any) -> int | Fraction:
    """Old releases have no `numerator`."""
    return int(value.p) if value.q == 1 else Fraction(int(value.p), int(value.q))


def _matrix(value: Any) -> Any:
    if type(value).__name__ == "DomainMatrix" and not hasattr(value, "to_list"):  # before 1.9
        return Table(value.shape, lambda: list(map(list, value.rep.to_ddm())))
    rows = value.to_list if hasattr(value, "to_list") else value.tolist
    shape = list(map(int, value.shape))
    return Table((shape[0], shape[1]), rows) if len(shape) == 2 else rows()


def _polynomial(descending: Sequence[Any], symbols: Sequence[Any]) -> Any:
    """SymPy makes a generator of anything, such as of sqrt(2) or 1/x."""
    if len(symbols) != 1 or not symbols[0].is_Symbol:
        return Unknown()
    return Polynomial(list(descending)[::-1], str(symbols[0]))


def _expression(value: Any) -> Any:
    if value.is_Rational:
        return _rational(value)
    if type(value).__name__ == "Infinity":
        return Infinite()
    if any(atom.is_Float for atom in value.atoms()):
        return Float()
    powers = value.find(lambda part: part.is_Pow and part.exp.is_Rational)
    is_tame = all(abs(power.exp) <= _HIGHEST_POWER for power in powers)
    return Expression(value) if is_tame and hasattr(value, "radsimp") else Unknown()


def _in_domain(value: Any, name: str) -> Any:
    if hasattr(value, "to_dense") and hasattr(value, "ring"):
        return _polynomial(value.to_dense(), value.ring.symbols)
    if hasattr(value, "ex"):
        return _expression(value.ex)
    if name == "PythonRational":  # before 1.9
        return _rational(value)
    if hasattr(value, "numer") and hasattr(value, "denom"):
        return _quotient(value)
    if name.startswith("Gaussian"):
        return Algebraic([value.x, value.y], [1, 0, 1])
    if name == "ANP":
        relation = value.mod_to_list() if hasattr(value, "mod_to_list") else value.mod  # 1.10
        return Algebraic(value.to_list()[::-1], relation[::-1])
    if name == "ExtensionElement":
        modulus = int(value.ext.domain.characteristic())
        return Algebraic(value.rep.to_list()[::-1], value.ext.mod.to_list()[::-1], modulus)
    if "ModularInteger" in name:
        return Residue(int(value.val), int(value.mod))
    return of_any_library.recognised(value)


def _quotient(value: Any) -> Any:
    """A rational function is read only if it is a polynomial."""
    if not value.denom.is_ground:
        return Unknown()
    ring = value.numer.ring
    ring = ring.clone(domain=ring.domain.get_field())
    return recognised(value.numer.set_ring(ring).quo_ground(value.denom.set_ring(ring).LC))
