"""The Hermite form, which over ZZ/m is the Howell form.

`A` → `H`, with the witnesses `U` (unimodular, U·A = H) and `U_inverse`.

H has A's module. Its non-zero rows come first, their pivots move right and are canonical, and the
entries above a pivot are canonical residues. This is the echelon counterpart of the form in
MacDuffee (1933, Theorem 2).

Over `ZZ/m` it is the Howell form: the Hermite form over `ZZ` of A above m·I, without the rows that
are 0 modulo m. That can have more rows than A, so A and H get zero rows below, up to max(r, c).
Over `Bool(k)` it is the form over GF(2) on each atom, and no left associate has more zero rows.

>>> compute("hermite", [[6, 2, 10], [3, 9, 45], [1, 3, 15]])
{'H': [[1, 3, 15], [0, 16, 80], [0, 0, 0]]}
>>> compute("hermite", [[2, 1]], ring="ZZ/4")
{'H': [[2, 1], [0, 2]]}
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product, transform
from ringoracle.proof.module_laws import normal_form
from ringoracle.proof.shapes import hermite_shape
from ringoracle.proof.violation import Violations
from ringoracle.reductions.natures import module_nature
from ringoracle.reductions.systems import given_or_inverted
from ringoracle.rings import PRINCIPAL, BooleanRing, Matrix
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import Grid
from ringoracle.signature.inputs import OneMatrix
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Hermite:
    """The form H, with a unimodular U for which U·A = H, or its inverse."""

    H: Annotated[Matrix, Grid("n", "c")]
    U: Annotated[Matrix | None, Grid("n", "n")] = None
    U_inverse: Annotated[Matrix | None, Grid("n", "n")] = None


def lengths(given: OneMatrix) -> Lengths:
    """The height of H, which over ZZ/m may be more than A's."""
    return {"n": given.ring.hermite_height(*given.A.shape)}


def reference(given: OneMatrix, forms: Forms) -> Hermite:
    """The certified basis of A's module, with zero rows below."""
    return Hermite(forms.module(given.A).rows.padded(lengths(given)["n"]))


def laws(given: OneMatrix, answer: Hermite, forms: Forms) -> Violations:
    """U·A = H, H is the normal form of A, and U is unimodular."""
    A, H, U = given.A, answer.H, given_or_inverted(answer.U, answer.U_inverse, forms)
    yield from product("U·A", U, A.padded(H.height), "H", H)
    # Over a Boolean ring each atom has its own pivots.
    flaws = iter(()) if isinstance(given.ring, BooleanRing) else hermite_shape(H)
    yield from normal_form("H", H, A, flaws, lambda: forms.once(reference, given).H, forms)
    implied = forms.module(A).is_free_of_rank(H.height)
    yield from transform("U", answer.U, answer.U_inverse, implied=implied)


def nature(given: OneMatrix, answer: Hermite, forms: Forms) -> str:
    """How H's module differs from A's."""
    return module_nature(answer.H, forms.module(given.A), forms)


OPERATION = Operation(
    "hermite",
    PRINCIPAL,
    OneMatrix,
    Hermite,
    laws,
    reference,
    ("U", "U_inverse"),
    lengths,
    meaning=("H = U·A for a unimodular U", "H = A·U for a unimodular U"),
    aliases=("hnf", "howell"),
    near_names={"rref": "over a field, such as QQ, hermite is the reduced row echelon form"},
    convention_keys=("pivot", "zeros", "units", "residues"),
    is_unique=True,
    nature=nature,
)
