"""The prime powers of the non-zero invariant factors. Judging them needs no factoring.

`A`, over `ZZ`, `QQ[x]` or `GF(p)[x]` → `powers`, with the witnesses `primality` and
`irreducibility`.

The pairs [prime, exponent] of all the non-zero invariant factors, in any order (Aitken, 1928, §1,
who gives this name to the invariant factors themselves). Every prime is proved. An integer above
3.3·10²⁴ needs a certificate, from the answer or from a backend: triples [n, q, a] in which the
prime q divides n − 1, aⁿ⁻¹ ≡ 1 modulo n, and a^((n−1)/q) − 1 is prime to n. Without one the case is
`undecided`.

>>> compute("elementary-divisors", [[2, 0], [0, 12]])
{'powers': [[2, 1], [2, 2], [3, 1]]}

Over `QQ[x]`, each prime of degree 2 or more needs an item of `irreducibility`, from the answer or
from a backend. Let g be the prime's multiple with coprime integer coefficients, n its degree, and l
> 0 its leading coefficient.

- `polynomial`: the prime, as an element of `QQ[x]`
- `prime`: a JSON number: a prime p below 3.3·10²⁴ that does not divide l
- `exponent`: a JSON number k, with pᵏ > 2·l·2ⁿ·(⌊√Σgᵢ²⌋ + 1). With one lift, any k ≥ 1 will do
- `lifts`: monic polynomials with integer coefficients, as elements of `QQ[x]`. Modulo p they are
  irreducible and distinct, and l times their product is g modulo pᵏ

An item that breaks one of these rules is `wrong`. The checker then sees that for no proper subset
of the lifts does l times the product, in centered residues, divide g (Zassenhaus, 1969; Mignotte,
1974). It tries every subset of up to 16 lifts. With more, and no backend's prime that gives fewer,
the case is `undecided`. No prime leaves x⁴ + 1 irreducible; this is its witness at 3:

    {"polynomial": ["1","0","0","0","1"], "prime": 3, "exponent": 4,
     "lifts": [["80","22","1"], ["80","59","1"]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.errors import Unproved, excerpt
from ringoracle.proof.forms import Forms
from ringoracle.proof.irreducibility import QQ_X, sound_liftings
from ringoracle.proof.primality import Steps, is_prime, pocklington_steps, valuation
from ringoracle.proof.violation import INEQUIVALENT, UNNORMALISED, Violation, Violations, brief
from ringoracle.rings import ZZ, Domain, Element, Matrix, Vector
from ringoracle.signature.fields import Grid, Group, Many, Natural, OverDomain, Record, Scalar
from ringoracle.signature.operation import Operation

Powers = tuple[tuple[Element, int], ...]


@dataclass(frozen=True)
class ToFactor(OverDomain):
    """The input of `elementary-divisors`."""

    A: Annotated[Matrix, Grid("r", "c", sparse=True)]


@dataclass(frozen=True)
class LiftedFactors:
    """The witness that a polynomial over QQ is irreducible: its factors modulo a prime power."""

    polynomial: Annotated[Vector, Scalar()]
    prime: Annotated[int, Natural()]
    exponent: Annotated[int, Natural()]
    lifts: Annotated[tuple[Vector, ...], Many(Scalar())]


@dataclass(frozen=True)
class ElementaryDivisors:
    """The answer to `elementary-divisors`, and the witnesses that its primes are prime."""

    powers: Annotated[Powers, Many(Group((Scalar(), Natural())))]
    primality: Annotated[Steps | None, Many(Group((Scalar(), Scalar(), Scalar())))] = None
    irreducibility: Annotated[tuple[LiftedFactors, ...] | None, Many(Record(LiftedFactors))] = None


def _non_zero_factors(given: ToFactor, forms: Forms) -> list[Element]:
    return [e for e in forms.factors(given.A) if e != given.ring.zero]


def _exponents(ring: Domain, p: Element, factors: list[Element]) -> list[int]:
    return [exponent for e in factors if (exponent := valuation(ring, p, e)[0])]


def reference(given: ToFactor, forms: Forms) -> ElementaryDivisors:
    """The powers of the certified primes of the last non-zero invariant factor."""
    ring, factors = given.ring, _non_zero_factors(given, forms)
    primes = forms.primes(ring, factors[-1]) if factors else ()
    return ElementaryDivisors(tuple((p, n) for p in primes for n in _exponents(ring, p, factors)))


def laws(given: ToFactor, answer: ElementaryDivisors, forms: Forms) -> Violations:
    """The powers multiply back to the invariant factors, and each prime is proved."""
    ring, steps = given.ring, answer.primality or ()
    if steps and ring != ZZ:
        yield Violation("primality-step", "a primality certificate is for integers only")
    if (liftings := answer.irreducibility or ()) and ring != QQ_X:
        yield Violation("irreducibility", "an irreducibility witness is for QQ[x] only")
    yield from pocklington_steps(steps)
    yield from sound_liftings(liftings)
    for p in dict(answer.powers):
        if p == ring.zero or ring.is_unit(p):
            yield Violation("not-prime", f"{brief(ring, p)} is not prime")
        if ring.canonical(p) != p:
            yield Violation("not-canonical", f"the prime {brief(ring, p)} is not canonical")
    yield from _multiply_back(ring, answer.powers, _non_zero_factors(given, forms))
    for p in dict(answer.powers):
        if not _is_prime(ring, p, answer, forms):
            yield Violation("not-prime", f"{brief(ring, p)} is not prime")
    for f in (ring.canonical(lifting.polynomial) for lifting in liftings):
        if f not in dict(answer.powers) and not _is_prime(ring, f, answer, forms):
            yield Violation("irreducibility", f"{brief(ring, f)} has a witness, but is reducible")


def _multiply_back(ring: Domain, powers: Powers, factors: list[Element]) -> Violations:
    rest = factors[-1] if factors else ring.one
    for p in dict(powers):
        got, expected = sorted(n for q, n in powers if q == p), _exponents(ring, p, factors)
        if got != expected:
            exponents = f"{_listed(expected)}, not {_listed(got)}"
            yield Violation("powers", f"{brief(ring, p)} has exponents {exponents}")
        rest = valuation(ring, p, rest)[1]
    if not ring.is_unit(rest):
        yield Violation("powers", f"the primes of {brief(ring, rest)} are missing")


def _listed(exponents: list[int]) -> str:
    return f"[{excerpt(', '.join(map(ZZ.show, exponents)))}]"


def _is_prime(ring: Domain, p: Element, answer: ElementaryDivisors, forms: Forms) -> bool:
    try:
        return is_prime(ring, p, answer.primality or (), answer.irreducibility or ())
    except Unproved:
        return forms.is_prime(ring, p)


def nature(given: ToFactor, answer: ElementaryDivisors, forms: Forms) -> str:
    """Whether the powers would be right if each prime were canonical."""
    canonical = tuple((given.ring.canonical(p), n) for p, n in answer.powers)
    is_wrong = next(laws(given, ElementaryDivisors(canonical), forms), None) is not None
    return INEQUIVALENT if is_wrong else UNNORMALISED


OPERATION = Operation(
    "elementary-divisors",
    ("ZZ", "QQ[x]", "GF(p)[x]"),
    ToFactor,
    ElementaryDivisors,
    laws,
    reference,
    ("primality", "irreducibility"),
    meaning=("the prime powers of the non-zero invariant factors",),
    convention_keys=("units",),
    nature=nature,
    has_witness=lambda given, answer: False,  # small primes need no certificate
    is_searched=True,
)
