"""Complete lists of cases over the smallest rings."""

from functools import cache
from itertools import cycle, product

from core import definitions as d
from core.small_cases import case_of
from ringoracle.rings import parse_ring

SMALLEST_RINGS = ["GF(2)", "GF(3)", "ZZ/4", "ZZ/6"]
OF_ONE_MATRIX = ["hermite", "triangular", "smith", "kernel", "invert", "adjugate"]
OF_TWO_MATRICES = ["gcrd", "lclm", "divides", "associates", "multiply"]


@cache
def by_module(ring, n):
    """All n×n matrices, in one list for each module."""
    classes = {}
    for A in d.all_matrices(ring, n, n):
        classes.setdefault(d.span(A), []).append(A)
    return list(classes.values())


@cache
def square_cases(name, ring_name, n=2):
    """Every n×n matrix. Where there is a second input: every module with every module or every
    right-hand side, taking each module's matrices in turn."""
    ring = parse_ring(ring_name)
    turns = [cycle(matrices) for matrices in by_module(ring, n)]
    if name in OF_TWO_MATRICES:
        inputs = ((next(A), next(B)) for A, B in product(turns, repeat=2))
    elif name == "solve":
        inputs = ((next(A), b) for A in turns for b in product(d.elements(ring), repeat=n))
    else:
        inputs = ((A,) for A in d.all_matrices(ring, n, n))
    return [case_of(name, ring, *fields) for fields in inputs]


def left_associates(ring, n):
    """The classes of n×n matrices over a Boolean ring, as orbits under elementary steps, which
    make up every unimodular matrix."""
    steps = [
        (i, j, 1 << t) for i in range(n) for j in range(n) if i != j for t in range(ring.atoms)
    ]
    left, classes = set(d.all_matrices(ring, n, n)), []
    while left:
        classes.append(orbit := [left.pop()])
        for A, (i, j, x) in ((A, step) for A in orbit for step in steps):
            changed = [a ^ x & b for a, b in zip(A.rows[i], A.rows[j])]
            B = d.matrix(ring, (*A.rows[:i], changed, *A.rows[i + 1 :]), n)
            if B in left:
                left.remove(B)
                orbit.append(B)
    return classes
