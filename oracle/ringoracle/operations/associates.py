"""Whether U·A = B for a unimodular U.

Over a principal ideal ring that is the same as having one module. Over an order it is not, so a
yes needs a U and a no needs an obstruction.

`A`, `B` of one shape → `associates`, with the witnesses `U` (unimodular, U·A = B) and, over an
order, `modulus`.

Whether such a U exists (MacDuffee, 1933, §5). Except over an order, that is the same as having one
module.

>>> compute("associates", [[2]], [[4]], ring="ZZ/6", witnesses=True)
{'associates': True, 'U': [[5]]}

Over an order the matrices are square, and one module is not enough (Butson, 1955, §11). Each
verdict rests on a proof:

- `true`: a unimodular U
- `false`: the modules differ; or the kernel of s(A) has rank at most 1, so that det s(U) runs
  through one residue class, and that holds no unit; or there is a `modulus` under which det s(U) is
  never congruent to a unit of the base
- `"undecided"`: none of these was found

Where the kernel is larger, a modulus is checked by trying every residue of every parameter, up to
100,000 in all. A checked witness passes even where the backends' own search failed. An
implementation's `"undecided"` counts as `unsupported` if the oracle holds a proof, and otherwise as
`undecided`.
"""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.errors import BadInput, Unproved
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product, same_verdict, unimodular
from ringoracle.proof.questions import Question
from ringoracle.proof.violation import Violation, Violations, brief
from ringoracle.reductions.unit_family import multipliers
from ringoracle.rings import FAMILIES, Element, Matrix, Order
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import Choice, Grid, OverRing, Scalar
from ringoracle.signature.operation import Abstained, Operation


@dataclass(frozen=True)
class SameShape(OverRing):
    """Two matrices of one shape."""

    A: Annotated[Matrix, Grid("r", "c")]
    B: Annotated[Matrix, Grid("r", "c")]


@dataclass(frozen=True)
class Associates:
    """The verdict, with a unimodular U for a yes, or over an order a `modulus` for a no."""

    associates: Annotated[bool | str, Choice((True, False, "undecided"))]
    U: Annotated[Matrix | None, Grid("r", "r")] = None
    modulus: Annotated[Element | None, Scalar(base=True)] = None


def lengths(given: SameShape) -> Lengths:
    """Refuse matrices over an order that are not square."""
    if isinstance(given.ring, Order) and given.A.height != given.A.width:
        raise BadInput("over an order, associates takes square matrices")
    return {}


def reference(given: SameShape, forms: Forms) -> Associates:
    """The proved verdict; or `Unproved` where the search for a proof fails."""
    return Associates(_proof(given, forms)[0])


def _proof(given: SameShape, forms: Forms) -> tuple[bool, str]:
    """The truth, and why it is so."""
    if forms.module(given.A) != forms.module(given.B):
        return False, "their modules differ"
    if not isinstance(given.ring, Order):
        return True, "they have the same module"
    solutions = forms.once(multipliers, given.ring, given.A, given.B)
    assert solutions is not None
    if (verdict := solutions.decide()) is not None:
        return verdict, f"{'a' if verdict else 'no'} solution of U·A = B has a unit determinant"

    def check(answer: Associates) -> Violations:
        if answer.U is None and answer.modulus is None:
            raise Unproved("the answer has no witness")
        return _witness_laws(given, answer, forms)

    question = Question("associates", (given.A, given.B), ("U", "modulus"), "the associates")
    answer = forms.certified(question, check, "whether A and B are associates")
    if answer.U is not None:
        return True, "a unimodular U with U·A = B is known"
    modulus = brief(given.ring.base, answer.modulus)
    return False, f"where U·A = B, det s(U) is never a unit modulo {modulus}"


def laws(given: SameShape, answer: Associates, forms: Forms) -> Violations:
    """Each witness holds, and the verdict agrees with it or else with the oracle's own proof."""
    try:
        yield from _witness_laws(given, answer, forms)
    except Unproved:
        # A modulus too large to try can never pass, but it does not hide a wrong verdict.
        yield from _agrees(answer, *forms.once(_proof, given))
        raise
    if answer.U is None and answer.modulus is None:
        yield from _agrees(answer, *forms.once(_proof, given))
    else:
        yield from _agrees(answer, answer.U is not None, "the answer's own witness shows it")


def _agrees(answer: Associates, truth: bool, why: str) -> Violations:
    if answer.associates == "undecided":
        raise Abstained(f"it says undecided, but {why}")
    yes, no = f"A and B are associates: {why}", f"A and B are not associates: {why}"
    yield from same_verdict(answer.associates is True, truth, yes=yes, no=no)


def _witness_laws(given: SameShape, answer: Associates, forms: Forms) -> Violations:
    yield from product("U·A", answer.U, given.A, "B", given.B)
    yield from unimodular("U", answer.U)
    if answer.modulus is not None and not forms.once(_obstructs, given, answer.modulus):
        yield Violation("obstruction", "the modulus does not rule out a unimodular U")


def _obstructs(given: SameShape, m: Element, forms: Forms) -> bool:
    if not isinstance(given.ring, Order):
        return False
    solutions = forms.once(multipliers, given.ring, given.A, given.B)
    return solutions is None or solutions.is_obstructed_modulo(m)


OPERATION = Operation(
    "associates",
    FAMILIES,
    SameShape,
    Associates,
    laws,
    reference,
    ("U", "modulus"),
    lengths,
    meaning=("whether U·A = B for a unimodular U", "whether A·U = B for a unimodular U"),
    is_unique=True,
    is_searched=True,
)
