"""The certified answer to one case, with witnesses if they are wanted."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ringoracle import limits
from ringoracle.conventions import answer_into
from ringoracle.errors import Unproved, located
from ringoracle.formats.case import Case
from ringoracle.judging.provers import ProverPool
from ringoracle.proof.forms import Forms
from ringoracle.signature.fields import given, matrices_in


def witnesses_of(case: Case) -> tuple[str, ...]:
    """The witnesses that a user is shown. A transform's inverse only saves the checker work."""
    return tuple(name for name in case.operation.witnesses if not name.endswith("_inverse"))


def wanted(case: Case, witnesses: bool) -> tuple[str, ...]:
    """The witnesses to find: all if they are asked for, and a system's solution in any case."""
    return tuple(name for name in witnesses_of(case) if witnesses or name == "solution")


def certified_answer(
    case: Case, forms: Forms, provers: ProverPool, want: Sequence[str] = ()
) -> Any:
    """The proved answer in the standard convention, with judged witnesses; or `Unproved`."""
    operation = case.operation
    with located("witnesses"):
        operation.require_room(case.input, want)
        for A in matrices_in(case.input) if set(want) - {"solution"} else ():
            limits.require_dense(*A.shape)
    answer = operation.certified(case.input, forms)
    is_owed = operation.has_witness(case.input, answer)
    if not want or not (is_owed or operation.is_searched):
        return answer
    for offer in provers.offers(case, tuple(want)):
        for witnessed in _witnessed(case, answer, offer.answer, want):
            if operation.judge(case.input, witnessed, forms) is None:
                return witnessed
    if is_owed:
        raise Unproved(f"no prover delivered {' and '.join(want)}")
    return answer


def _witnessed(case: Case, answer: Any, offered: Any, want: Sequence[str]) -> Iterator[Any]:
    """The answer with the offered witnesses. Where several are right, those may fit only theirs."""
    if found := {name: x for name in want if (x := getattr(offered, name)) is not None}:
        yield replace(answer, **found)
        theirs = {field.name: getattr(offered, field.name) for field, _ in given(answer)}
        if not case.operation.is_unique and None not in theirs.values():
            yield replace(answer, **theirs, **found)


def with_expected(case: Case, answer: Any) -> Case:
    """The case with its answer, in its dialect."""
    return replace(case, expected=answer_into(case.dialect, case.operation, case.input, answer))
