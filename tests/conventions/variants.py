"""Answers near a right one whose witnesses still fit. Some are right in no dialect."""

from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from core import definitions as d
from core.corruption import odd_element
from core.right_invariants import companions
from core.small_cases import case_of
from ringoracle.errors import BadInput
from ringoracle.operations.lu import Decomposition
from ringoracle.rings import Matrix
from ringoracle.signature.fields import given
from ringoracle_backends import pure
from support.in_process import answer_of, reference


def inverse(U):
    return reference(case_of("invert", U.ring, U)).inverse


def full_answer(case):
    """A right answer in the standard convention, with every field that a dialect bears on."""
    name, answer = case.operation.name, answer_of(pure, case)
    if name == "hermite":
        return replace(answer, U_inverse=inverse(answer.U))
    if name == "smith":
        S = d.diagonal(case.ring, answer.factors, *case.input.A.shape)
        return replace(answer, S=S, U_inverse=inverse(answer.U), V_inverse=inverse(answer.V))
    if name == "frobenius":
        return replace(answer, F=companions(case.ring, answer.factors))
    unused = {"modulus", "irreducibility", "primality"} & vars(answer).keys()
    return replace(answer, **dict.fromkeys(unused))


def subsets(answer):
    """The answer with each choice of its optional fields left out."""
    names, found = [field.name for field, _ in given(answer) if not field.required], []
    if isinstance(answer, Decomposition):  # without its Q or D it is another one
        return [answer]
    for chosen in (c for n in range(len(names) + 1) for c in combinations(names, n)):
        with suppress(BadInput):
            found.append(replace(answer, **dict.fromkeys(chosen)))
    return found


def _unit(ring):
    """One that is not 1, where the ring has any."""
    x = ring.add(odd_element(ring), ring.one)
    units = (u for u in (odd_element(ring), x, ring.from_int(2)) if ring.is_unit(u))
    return next((u for u in units if u != ring.one), ring.neg(ring.one))


def _steps(ring, n):
    """Unimodular matrices that scale a row, exchange two, or add one to another."""
    I = d.identity(ring, n).rows
    for i in range(n):
        yield d.diagonal(ring, [_unit(ring) if k == i else ring.one for k in range(n)], n, n)
    for i in range(n - 1):
        total = tuple(map(ring.add, I[i], I[i + 1]))
        for pair in ((I[i + 1], I[i]), (total, I[i + 1]), (I[i], total)):
            yield d.matrix(ring, (*I[:i], *pair, *I[i + 2 :]), n)


def _on_the_left(E, answer, *names):
    return replace(answer, **{name: d.times(E, getattr(answer, name)) for name in names})


def _hermite(case, a):
    ring, A = case.ring, case.input.A
    for E in _steps(ring, len(a.H.rows)):
        yield replace(_on_the_left(E, a, "H", "U"), U_inverse=d.times(a.U_inverse, inverse(E)))
    short = d.matrix(ring, a.H.rows[: len(A.rows)], A.width)
    if short != a.H and (U := answer_of(pure, case_of("associates", ring, A, short)).U):
        yield replace(a, H=short, U=U, U_inverse=inverse(U))


def _triangular(case, a):
    c, n = a.H.width, a.U.width
    for E, whole in zip(_steps(case.ring, c), _padded_steps(case.ring, c, n)):
        yield replace(a, H=d.times(E, a.H), U=d.times(whole, a.U))


def _padded_steps(ring, c, n):
    rest = d.identity(ring, n).rows[c:]
    for E in _steps(ring, c):
        yield d.matrix(ring, (*(v + (ring.zero,) * (n - c) for v in E.rows), *rest), n)


def _smith(case, a):
    ring, A = case.ring, case.input.A
    (r, c), n = A.shape, min(A.shape)

    def with_own_factors(b):
        return replace(b, factors=tuple(b.S.rows[i][i] for i in range(n)))

    for E, F in zip(_padded_steps(ring, n, r), _padded_steps(ring, n, c)):
        left = replace(_on_the_left(E, a, "S", "U"), U_inverse=d.times(a.U_inverse, inverse(E)))
        W = inverse(F)
        both = replace(
            left, S=d.times(left.S, W), V=d.times(a.V, W), V_inverse=d.times(F, a.V_inverse)
        )
        yield from (left, with_own_factors(left), both, with_own_factors(both))
    I, J = d.identity(ring, r), d.identity(ring, c)
    yield with_own_factors(type(a)(None, A, I, J, I, J))


def _skew(case, a):
    ring, n = case.ring, a.P.width
    for i, h in enumerate(a.factors):
        E = d.diagonal(ring, [_unit(ring) if k == 2 * i else ring.one for k in range(n)], n, n)
        factors = (*a.factors[:i], ring.mul(_unit(ring), h), *a.factors[i + 1 :])
        yield replace(_on_the_left(E, a, "P"), factors=factors)
    entries = (case.input.A.rows[i][i + 1] for i in range(0, n - 1, 2))
    yield type(a)(tuple(h for h in entries if h != ring.zero), d.identity(ring, n))


def _generators(*names):
    """The generators and their witnesses together: changed, scaled, repeated or dropped."""

    def variants(case, a):
        if getattr(a, names[0]) is None:
            return
        ring, n = getattr(a, names[0]).ring, len(getattr(a, names[0]).rows)
        I = d.identity(ring, n)
        scaled = d.diagonal(ring, [odd_element(ring)] * n, n, n)
        last = d.matrix(ring, I.rows[-1:], n)
        repeated = d.matrix(ring, I.rows[:1] * n, n)
        changes = [scaled, d.padded(I, n + 1), d.stacked(scaled, last), last, repeated]
        yield from (_on_the_left(E, a, *names) for E in (*changes, *_steps(ring, n)))

    return variants


_VARIANTS = {
    "hermite": _hermite,
    "triangular": _triangular,
    "smith": _smith,
    "skew": _skew,
    "kernel": _generators("K"),
    "gcrd": _generators("D", "R", "S"),
    "lclm": _generators("M", "P", "Q"),
    "saturation": _generators("S"),
    "popov": _generators("P", "U"),
    "lll": _generators("B", "U"),
    **dict.fromkeys(["ideal", "ideal-product"], _generators("basis")),
    **dict.fromkeys(["solve", "sylvester", "order-solve"], _generators("lattice")),
}


def variants(case, answer):
    """Of a `full_answer`, in the standard orientation."""
    return list(_VARIANTS.get(case.operation.name, lambda case, answer: ())(case, answer))


def cut_down(dialect, answer):
    """A Hermite form with vectors as rows, with each choice of its transforms cut down to H."""
    if not isinstance(H := getattr(answer, "H", None), Matrix) or not hasattr(answer, "U_inverse"):
        return [answer]
    k, n = len(H.rows), answer.U.width
    kept = slice(k) if dialect.pivot == "first" else slice(n - k, n)
    U = d.matrix(H.ring, answer.U.rows[kept], n)
    W = d.matrix(H.ring, (v[kept] for v in answer.U_inverse.rows), k)
    pairs = ((M, N) for M in (answer.U, U) for N in (answer.U_inverse, W))
    return list(dict.fromkeys(replace(answer, U=M, U_inverse=N) for M, N in pairs))
