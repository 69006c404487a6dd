"""Whether an answer keeps the promise of its dialect, from the definitions in the manual alone."""

import math
from dataclasses import replace
from functools import cache
from itertools import combinations, pairwise

from core import definitions as d
from core import right_answers, right_invariants, right_products
from ringoracle.errors import BadInput
from ringoracle.operations import OPERATIONS
from ringoracle.rings import ZZ, BooleanRing, Domain, Matrix, ModularRing, QuadraticRing
from ringoracle.signature.axes import fit
from support.in_process import reference

GENERATORS = {
    "kernel": "K",
    "gcrd": "D",
    "lclm": "M",
    "saturation": "S",
    "ideal": "basis",
    "ideal-product": "basis",
    "solve": "lattice",
    "sylvester": "lattice",
    "order-solve": "lattice",
}
_OTHER_SIDE = {"U": "V", "V": "U", "U_inverse": "V_inverse", "V_inverse": "U_inverse"}


def in_rows(dialect, name, answer):
    """An answer as the implementation gives it, with vectors as rows; or the other way about."""
    if dialect.vectors == "rows" or not OPERATIONS[name].has_sides:
        return answer
    kept = GENERATORS.get(name) if dialect.listed == "rows" else None
    sides = _OTHER_SIDE if name in ("smith", "equivalent") else {}
    parts = {
        sides.get(key, key): d.transposed(x) if isinstance(x, Matrix) and key != kept else x
        for key, x in vars(answer).items()
    }
    return type(answer)(**parts)


def keeps_promise(dialect, case, answer):
    """For an answer with vectors as rows."""
    name = case.operation.name
    definition = module if name in GENERATORS else _DEFINITIONS.get(name, _standard)
    return definition(dialect, case, answer)


def is_equivalent(dialect, case, answer):
    """Whether the main answer has the right module or invariants; None where that means nothing."""
    name, q = case.operation.name, case.input
    if name in ("hermite", "triangular"):
        H = _reversed_columns(answer.H) if dialect.pivot == "last" else answer.H
        return d.same_module(H, q.A) if H.width == q.A.width else None
    if name == "smith" and answer.S is None:
        return _have_one_class(q.ring, answer.factors, q.A)
    if name == "smith" and answer.factors is None and answer.S.shape == q.A.shape:
        return _class_of(answer.S) == _class_of(q.A)
    if name == "skew":
        return _have_one_class(q.ring, answer.factors * 2, q.A)
    if name == "frobenius" and answer.factors is None and answer.F.shape == q.A.shape:
        invariants = right_invariants.similarity_invariants
        return invariants(answer.F) == invariants(q.A)
    if name == "homology":
        truth, n = reference(case), len(reference(case).torsion)
        torsion = [e for e in answer.torsion if not q.ring.is_unit(e)]
        same = _have_one_class(q.ring, torsion, d.diagonal(q.ring, truth.torsion, n, n))
        return (
            (same and answer.rank == truth.rank)
            if len(torsion) == n == len(answer.torsion)
            else None
        )
    if name == "popov":
        return d.same_module(answer.P, q.A) if _fits(case, answer) else None
    if name in ("kernel", "gcrd", "lclm", "saturation"):
        bare = replace(answer, **dict.fromkeys(case.operation.witnesses))
        return module(replace(dialect, basis="any"), case, bare) if _fits(case, bare) else None
    return None


def _fits(case, answer, *free):
    axes = {axis: n for axis, n in case.operation.axes(case.input).items() if axis not in free}
    try:
        fit(answer, axes)
    except BadInput:
        return False
    return True


def _standard(dialect, case, answer):
    return _fits(case, answer) and right_answers.is_right(case, answer)


def _reversed_rows(M):
    return M and d.matrix(M.ring, M.rows[::-1], M.width)


def _reversed_columns(M):
    return M and d.matrix(M.ring, (v[::-1] for v in M.rows), M.width)


def _is_residue(ring, x, m, residues):
    if residues == "any":
        return True
    if ring == ZZ or isinstance(ring, ModularRing):
        modulus = getattr(ring, "modulus", 0)
        m, lifts = math.gcd(m, modulus), (x, x - modulus)
        low, high = {"canonical": (0, m - 1), "nonpositive": (1 - m, 0)}.get(
            residues, (-(m // 2), m // 2)
        )
        return any(low <= y <= high for y in lifts)
    if residues == "centered" and isinstance(ring, QuadraticRing):
        return all(2 * abs(t) <= ring.magnitude(m) for t in ring.mul(x, ring.conjugate(m)))
    x = ring.neg(x) if residues == "nonpositive" else x
    return ring.residue(x, m) == x


def _is_echelon(dialect, H):
    ring = H.ring
    if isinstance(ring, BooleanRing):
        return all(_is_echelon(dialect, part) for part in right_answers.atoms(H))
    columns = [right_answers._leading(ring, v) for v in H.rows]
    if any(b <= a and b < H.width for a, b in pairwise(columns)):
        return False
    for i, j in enumerate(columns):
        if j < H.width:
            pivot = H.rows[i][j]
            if dialect.units == "canonical" and pivot != ring.canonical(pivot):
                return False
            if not all(_is_residue(ring, v[j], pivot, dialect.residues) for v in H.rows[:i]):
                return False
    return isinstance(ring, Domain) or right_answers._has_howell_property(H)


def hermite(dialect, case, answer):
    ring, A = case.ring, case.input.A
    H, U, W = answer.H, answer.U, answer.U_inverse
    if dialect.pivot == "last":
        H, U, W = _reversed_columns(_reversed_rows(H)), _reversed_rows(U), _reversed_columns(W)
    k, sides = len(H.rows), {len(A.rows), max(A.shape) if ring.family == "ZZ/m" else len(A.rows)}
    if dialect.zeros == "kept":
        sides &= {k}
    elif any(d.is_zero(ring, v) for v in H.rows):
        return False
    if not (sides and d.same_module(A, H) and _is_echelon(dialect, H)):
        return False
    return any(_are_transforms(U, W, d.padded(A, n), H) for n in sides)


def _are_transforms(U, W, A, H):
    """Each is whole and unimodular, or is cut down to the rows of H."""
    ring, n, k = A.ring, len(A.rows), len(H.rows)
    if U and (U.shape not in ((k, n), (max(k, n), n)) or d.times(U, A) != d.padded(H, len(U.rows))):
        return False
    if W and (k > n or W.shape not in ((n, k), (n, n)) or d.times(W, d.padded(H, W.width)) != A):
        return False
    if U and W:
        a, b = len(U.rows), W.width
        if d.times(U, W) != d.diagonal(ring, [ring.one] * min(a, b), a, b):
            return False
    return all(d.is_unimodular(M) for M in (U, W) if M and M.shape == (n, n))


def _is_triangular(dialect, H):
    ring, c = H.ring, H.width
    if isinstance(ring, BooleanRing):
        return all(_is_triangular(dialect, part) for part in right_answers.atoms(H))
    kept = {i: v[::-1] for i, v in enumerate(H.rows) if not d.is_zero(ring, v)}
    in_place = all(right_answers._leading(ring, v) == c - 1 - i for i, v in kept.items())
    return in_place and _is_echelon(dialect, d.matrix(ring, reversed(kept.values()), c))


def triangular(dialect, case, a):
    A = case.input.A
    is_form = _fits(case, a) and _is_triangular(dialect, a.H) and d.same_module(A, a.H)
    return is_form and right_answers._takes(a.U, A, a.H)


@cache
def _class_of(A):
    """What tells A from a matrix that is not equivalent to it, zero rows and columns aside."""
    if isinstance(A.ring, Domain):
        return [e for e in d.determinantal_divisors(A) if e != A.ring.zero]
    return right_invariants._equivalence_class(A)


def _have_one_class(ring, entries, A):
    entries = [e for e in entries if e != ring.zero]
    return _class_of(d.diagonal(ring, entries, len(entries), len(entries))) == _class_of(A)


def _ascending(dialect, items):
    return tuple(items[::-1] if dialect.order == "descending" else items)


def _is_diagonal_of(dialect, entries, A):
    ring = A.ring
    is_chain = all(ring.divides(a, b) for a, b in pairwise(_ascending(dialect, entries)))
    are_canonical = dialect.units == "any" or all(ring.canonical(e) == e for e in entries)
    is_normal = dialect.chain == "any" or (is_chain and are_canonical)
    return is_normal and _have_one_class(ring, entries, A)


def _is_list_of(dialect, factors, A):
    rows, columns = A.shape if dialect.vectors == "rows" else A.shape[::-1]
    n, zeros = min(A.shape), factors.count(A.ring.zero)
    lengths = {"min": [n], "rows": [rows], "columns": [columns], "min-or-rows": [n, rows]}
    is_long_enough = len(factors) in lengths[dialect.length]
    has_zeros = not zeros if dialect.zeros == "dropped" else is_long_enough
    return has_zeros and len(factors) - zeros <= n and _is_diagonal_of(dialect, factors, A)


def _placed(dialect, entries, A):
    top, left = (side - len(entries) for side in A.shape)
    top, left = (top, left) if dialect.diagonal == "bottom-right" else (0, 0)
    cells = {(top + i, left + i): x for i, x in enumerate(entries)}
    rows = ([cells.get((i, j), A.ring.zero) for j in range(A.width)] for i in range(len(A.rows)))
    return d.matrix(A.ring, rows, A.width), list(cells)


def smith(dialect, case, a):
    ring, A, n, S = case.ring, case.input.A, min(case.input.A.shape), a.S
    if not _fits(case, a, "n") or not (a.factors is None or _is_list_of(dialect, a.factors, A)):
        return False
    if S is None and dialect.chain == "any" and len(a.factors) != n:  # the zeros stand anywhere
        given = [e for e in a.factors if e != ring.zero]
        placings = (dict(zip(places, given)) for places in combinations(range(n), len(given)))
        diagonals = ([each.get(i, ring.zero) for i in range(n)] for each in placings)
        forms = (_placed(dialect, entries, A)[0] for entries in diagonals)
        return any(smith(dialect, case, replace(a, S=each)) for each in forms)
    if S is None:
        entries = [*_ascending(dialect, a.factors), *[ring.zero] * n]
        while len(entries) > n:
            entries.pop(max(i for i, e in enumerate(entries) if e == ring.zero))
        S = _placed(dialect, _ascending(dialect, entries), A)[0]
    entries = [S.rows[i][j] for i, j in _placed(dialect, [ring.zero] * n, A)[1]]
    if _placed(dialect, entries, A)[0] != S or not _is_diagonal_of(dialect, entries, A):
        return False
    for M, W in ((a.U, a.U_inverse), (a.V, a.V_inverse)):
        if not (right_answers._are_inverse(M, W) and all(d.is_unimodular(X) for X in (M, W) if X)):
            return False
    A, S = (d.times(a.U, A), S) if a.U else (A, d.times(a.U_inverse, S) if a.U_inverse else S)
    A, S = (d.times(A, a.V), S) if a.V else (A, d.times(S, a.V_inverse) if a.V_inverse else S)
    left, right = a.U or a.U_inverse, a.V or a.V_inverse
    if left and right:
        return A == S
    if left:
        return d.same_module(d.transposed(A), d.transposed(S))
    return not right or d.same_module(A, S)


def skew(dialect, case, a):
    ring, A, n = case.ring, case.input.A, case.input.A.width
    doubled = [h for h in a.factors for _ in range(2)]
    if not _fits(case, a) or ring.zero in doubled or not _is_diagonal_of(dialect, doubled, A):
        return False
    cells = {(2 * i, 2 * i + 1): h for i, h in enumerate(a.factors)}
    upper = d.matrix(ring, ([cells.get((i, j), ring.zero) for j in range(n)] for i in range(n)), n)
    form = d.minus(upper, d.transposed(upper))
    return not a.P or (d.times(a.P, A, d.transposed(a.P)) == form and d.is_unimodular(a.P))


def _constructed(build):
    def definition(dialect, case, a):
        M = build(case.input)
        return a.matrix in (None, M) and _is_list_of(dialect, a.factors, M)

    return definition


def _canonical(dialect, ring, x):
    return ring.canonical(x) if dialect.units == "any" else x


def divisors(dialect, case, a):
    listed = tuple(_canonical(dialect, case.ring, x) for x in a.divisors)
    return _standard(dialect, case, replace(a, divisors=listed))


def powers(dialect, case, a):
    listed = tuple((_canonical(dialect, case.ring, p), n) for p, n in a.powers)
    return _standard(dialect, case, replace(a, powers=listed))


def homology(dialect, case, a):
    G, n = a.generators, len(a.torsion)
    torsion = tuple(_canonical(dialect, case.ring, e) for e in _ascending(dialect, a.torsion))
    G = G and d.matrix(G.ring, _ascending(dialect, G.rows[:n]) + G.rows[n:], G.width)
    return _standard(dialect, case, replace(a, torsion=torsion, generators=G))


def charpoly(dialect, case, a):
    ring, n = case.ring, case.input.A.width
    sign = ring.from_int((-1) ** n if dialect.sign == "alternating" else 1)
    return _standard(
        dialect, case, replace(a, polynomial=[ring.mul(sign, c) for c in a.polynomial])
    )


def frobenius(dialect, case, a):
    ring, A = case.ring, case.input.A
    factors = _ascending(dialect, right_invariants.similarity_invariants(A))
    F = right_invariants.companions(ring, factors)
    F = F if dialect.companion in ("vectors", dialect.vectors) else d.transposed(F)
    listed = a.factors is None or [right_invariants._trimmed(ring, f) for f in a.factors] == [
        *factors
    ]
    return (
        _fits(case, a) and listed and a.F in (None, F) and right_invariants._conjugates(a.P, A, F)
    )


def popov(dialect, case, a):
    definition = right_invariants.weak_popov if dialect.popov == "weak" else right_invariants.popov
    return _fits(case, a) and definition(case.input, a)


def lu(dialect, case, a):
    if not _fits(case, a):
        return False
    if dialect.permutation == "factor":
        a = replace(a, P=d.transposed(a.P), Q=a.Q and d.transposed(a.Q))
    starts = [right_answers._leading(case.ring, v) for v in a.U.rows]
    is_echelon = all(i < j or j == a.U.width for i, j in pairwise(starts))
    return (is_echelon or dialect.upper == "triangular") and right_products.lu(case.input, a)


def jordan(dialect, case, a):
    """The ones are on their side of J as the implementation gives it."""
    given = a.J if dialect.vectors == "rows" else d.transposed(a.J)
    upper = given if dialect.ones == "above" else d.transposed(given)
    is_form = _fits(case, a) and right_products.has_jordan_blocks(upper)
    return is_form and right_products.is_similar(case.input, a)


def module(dialect, case, a):
    """Under `span=fractions`, the rows must generate it all once the missing vectors are added."""
    field = GENERATORS[case.operation.name]
    if (rows := getattr(a, field)) is None or not _fits(case, a):
        return _standard(dialect, case, a)
    rank = right_invariants.rank_of
    if dialect.basis == "independent" and rank(rows) != len(rows.rows):
        return False
    if dialect.span == "fractions":
        whole = d.stacked(rows, _solutions(case))
        return rank(rows) == rank(whole) and _standard(dialect, case, replace(a, **{field: whole}))
    return _standard(dialect, case, a)


@cache
def _solutions(case):
    """The oracle's own, which `_standard` then holds to the definition."""
    return getattr(reference(case), GENERATORS[case.operation.name])


_DEFINITIONS = {
    "hermite": hermite,
    "triangular": triangular,
    "smith": smith,
    "skew": skew,
    "compound": _constructed(lambda q: d.minors(q.A, q.m)),
    "symmetric-power": _constructed(lambda q: right_answers.symmetric_power(q.A, q.m)),
    "kronecker": _constructed(lambda q: right_answers.kronecker(q.ring, q.matrices * q.m)),
    "determinantal-divisors": divisors,
    "elementary-divisors": powers,
    "homology": homology,
    "charpoly": charpoly,
    "frobenius": frobenius,
    "popov": popov,
    "lu": lu,
    "jordan": jordan,
}
