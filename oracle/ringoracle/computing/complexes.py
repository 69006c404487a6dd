"""A whole chain complex, as one case of homology for each degree."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from math import comb
from typing import Any

from ringoracle import limits
from ringoracle.conventions import Dialect
from ringoracle.errors import BadInput, located
from ringoracle.formats.case import Case
from ringoracle.formats.cases import named_case
from ringoracle.formats.facets import Face, read_facets
from ringoracle.formats.native import from_native
from ringoracle.formats.values import read_value
from ringoracle.rings import Matrix, Ring
from ringoracle.rings.sparse import Sparse
from ringoracle.signature.axes import Unshaped
from ringoracle.signature.fields import Grid
from ringoracle.signature.operation import AnyOperation

_BOUNDARY = Grid(None, None, sparse=True)
_DENSE_SIDE = 100  # up to which a matrix that is built here is not worth keeping sparse


@dataclass(frozen=True)
class Complex:
    """For each degree from 0, its case and the rank of its module.

    A simplicial complex also has, for each degree, the names of the `faces` that are the basis.
    """

    cases: tuple[Case, ...]
    ranks: tuple[int, ...]
    faces: tuple[tuple[str, ...], ...] | None = None


def complex_of_boundaries(
    operation: AnyOperation, ring: Ring, dialect: Dialect, matrices: Any
) -> Complex:
    """The complex whose boundary maps are ∂1, ∂2, … in that order, written in `dialect`."""
    if not isinstance(matrices, list | tuple) or not matrices:
        raise BadInput("the boundaries are a list of one matrix or more: ∂1, ∂2, …")
    boundaries: list[Matrix] = []
    for k, value in enumerate(matrices, 1):
        with located(f"∂{k}"):
            written = read_value(_BOUNDARY, from_native(_BOUNDARY, value, ring), ring)
        D = written.T if dialect.vectors == "columns" else written
        if boundaries and D.shape == (0, 0):
            D = _matrix(ring, (), (0, boundaries[-1].height))
        elif isinstance(D, Unshaped):
            raise BadInput("∂1 is [], so the rank of C0 is unknown; give the matrix its shape")
        if boundaries and D.width != boundaries[-1].height:
            raise _misfit(k, D, boundaries[-1], dialect.vectors)
        boundaries.append(D)
    return _complex(operation, ring, dialect, boundaries[0].width, boundaries)


def _misfit(k: int, D: Matrix, below: Matrix, vectors: str) -> BadInput:
    other = "rows" if vectors == "columns" else "columns"
    counts = f"∂{k} has {D.width} {other}, but ∂{k - 1} has {below.height} {vectors}"
    advice = f"give ∂1 first, and if boundaries are {other} pass --convention vectors={other}"
    return BadInput(f"{counts}; {advice}")


def complex_of_facets(
    operation: AnyOperation, ring: Ring, dialect: Dialect, source: Any
) -> Complex:
    """The simplicial complex with these facets. Its faces are in lexicographic order."""
    vertices, facets = read_facets(source)
    faces = _faces(facets)
    boundaries = [_boundary(ring, upper, lower) for lower, upper in pairwise(faces)]
    names = tuple(
        tuple(f"[{','.join(vertices[v] for v in face)}]" for face in level) for level in faces
    )
    return replace(_complex(operation, ring, dialect, len(faces[0]), boundaries), faces=names)


def _faces(facets: Sequence[Face]) -> list[list[Face]]:
    """All faces, by dimension."""
    longest = max(map(len, facets))
    limits.at_most(limits.SIDE, comb(n := min(longest, 200), n // 2), "faces of one dimension")
    levels: list[set[Face]] = [set() for _ in range(longest)]
    for facet in facets:
        levels[len(facet) - 1].add(facet)
    for upper, lower in pairwise(reversed(levels)):
        for face in upper:
            lower.update(_sides(face))
            limits.at_most(limits.SIDE, len(lower), "faces of one dimension")
    limits.at_most(limits.SIDE, max(map(len, levels)), "faces of one dimension")
    return list(map(sorted, levels))


def _sides(face: Face) -> list[Face]:
    return [face[:k] + face[k + 1 :] for k in range(len(face))]


def _boundary(ring: Ring, upper: list[Face], lower: list[Face]) -> Matrix:
    """Row i is the boundary of face i."""
    places, signs = {face: j for j, face in enumerate(lower)}, (ring.one, ring.neg(ring.one))
    entries = [
        (i, places[side], signs[k % 2])
        for i, face in enumerate(upper)
        for k, side in enumerate(_sides(face))
    ]
    return _matrix(ring, entries, (len(upper), len(lower)))


def _matrix(ring: Ring, entries: Sequence[tuple[int, int, Any]], shape: tuple[int, int]) -> Matrix:
    A = Sparse.listing(ring, entries, shape)
    return A.dense() if max(shape) <= _DENSE_SIDE else A


def _complex(
    operation: AnyOperation, ring: Ring, dialect: Dialect, first: int, boundaries: list[Matrix]
) -> Complex:
    """`first` is the rank of C0. The maps out of it, and into the last module, are zero."""
    ranks = (first, *(D.height for D in boundaries))
    maps = [_matrix(ring, (), (first, 0)), *boundaries, _matrix(ring, (), (0, ranks[-1]))]
    cases = []
    for k, (B, A) in enumerate(pairwise(maps)):
        turned = ", both transposed" if dialect.vectors == "columns" else ""
        with located(f"with A = ∂{k + 1} and B = ∂{k}{turned}"):
            case = named_case(operation, operation.input_type(ring, A, B))
        cases.append(replace(case, id=f"{case.id}/H{k}", dialect=dialect))
    return Complex(tuple(cases), ranks)
