"""One shrinker for any case of any operation, driven by the kinds and axes of its fields.

A large dense candidate is dear to judge. So an input above about 13×13 is first replaced by a cheap
one, if that fails too: the zero matrix, a corner, an identity, its longest entry on a diagonal, its
normal form, or a triangle. Then these steps run, going back to the first whenever one helps:

1. Drop runs of rows, columns and list items, halving their length, in every matrix and vector that
  shares them. Lower exponents and shifts, and leave out optional fields such as `delta`.
2. Try the Smith form, and its last few factors alone, both diagonal and slightly mixed. For
  `charpoly`, `minpoly`, `frobenius` and `similar`, first try some of the companion blocks. A
  backend supplies these forms without proof, since every candidate is judged anyway.
3. Clear columns by Euclid's steps, and drop them with their pivots' rows.
4. Try a smaller p or m, by bisection; fewer atoms; or a smaller `GF(q)` with a Conway polynomial.
  Orders, `O(d)` and `QQ(a)` stay as they are.
5. Zero blocks of entries, and lower all entries, or equal ones, together.
6. Lower each entry: its degree, its length, then its value by bisection. Past 128 bits only the
  leading bits are searched.
7. Divide factors out of the longest entries. Those of an integer are found by trial, near powers of
  two, by Pollard's rho up to about 32 bits, and by gcds with the first input's invariant factors.
8. Drop a row and a column at different places, and try elementary row and column steps. They keep
  similarity, and A·B = 0 in `homology`.

A small result is a local minimum. In a large one, only a sample of the rows and entries has been
tried.
"""

from collections.abc import Callable
from contextlib import suppress

from ringoracle.formats.case import Case
from ringoracle.generation.input_limits import NO_LIMITS, InputLimits
from ringoracle.generation.shrinking import (
    elementary,
    entries,
    factors,
    normal_forms,
    options,
    plain,
    smaller_rings,
    structure,
)
from ringoracle.generation.shrinking.search import Search, Solver, StopShrinking
from ringoracle.generation.shrinking.sizes import case_size

__all__ = ["StopShrinking", "case_size", "shrink"]

# A large dense candidate is dear to judge, so these come first: most are tiny or nearly zero.
_WHILE_LARGE = (
    plain.zero_matrices,
    structure.keep_corner,
    plain.replace_matrices,
    normal_forms.replace_matrices,
    plain.keep_triangle,
)
# A stage is entered only when those before it can do no more.
_STAGES = (
    (structure.drop_indices, options.simplify),
    (normal_forms.replace_matrices,),
    (elementary.condense,),
    (smaller_rings.lower_ring,),
    (entries.zero_blocks, entries.lower_together),
    (entries.lower_each,),
    (factors.divide_out,),
    (structure.drop_crossings, elementary.eliminate, plain.replace_matrices),
)


def shrink(
    case: Case,
    still_fails: Callable[[Case], bool],
    limits: InputLimits = NO_LIMITS,
    attempts: int = 2000,
    solve: Solver = lambda case: None,
) -> Case:
    """The smallest failing case found in the same family of rings, or else `case` itself.

    `still_fails` is asked at most `attempts` times, only about valid cases within `limits`, and
    never twice about one. It may raise `StopShrinking` to settle for the best so far. `solve` is
    asked for normal forms. They only suggest candidates, so they need no proof.
    """
    search = Search(case, still_fails, limits, attempts, solve)
    with suppress(StopShrinking):
        for step in _WHILE_LARGE:
            if search.is_large:
                step(search)
        while any(_improves(search, stage) for stage in _STAGES):
            pass
    return search.best


def _improves(search: Search, stage: tuple[Callable[[Search], None], ...]) -> bool:
    before = search.best
    for step in stage:
        step(search)
    return search.best is not before
