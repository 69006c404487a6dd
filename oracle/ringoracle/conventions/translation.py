"""Inputs and answers, into a dialect and out of it. `vectors` is translated here, for all.

Under `vectors=columns` every matrix is transposed. The other operations read as before.

- `hermite`, `triangular`, `compact`, `popov`, `lll`, `associates`: A·U is the form, or B. A
  triangular form is upper triangular, and `shift` has an entry for each row
- `smith`, `equivalent`: U·A·V reads as before
- `kernel`, `solve`, `saturation`: A·K = 0 and A·x = b, with a modulus for each row. Generators are
  columns
- `gcrd`, `lclm`, `divides`: the gcld, with A·R + B·S = D; the lcrm, with A·P = B·Q = M; and A·X = B
- `complete`: `row` is the first column of M
- `invert`: a step (i, j, x) adds x times column j to column i
- `skew`: Pᵀ·A·P has the blocks [[0, −h], [h, 0]]
- `sylvester`: Σ Aᵢ·X·Bᵢ = C reads as before. Each column of `lattice` is an X flattened by columns
- `symmetric-power`: entry (s, t) is the coefficient of yˢ in the product, over j in t, of Σᵢ aᵢⱼyᵢ
- `frobenius`, `similar`: A·P = P·F and A·P = P·B. A companion block has ones below the diagonal,
  and its coefficients in the last column
- `homology`: B·A = 0, and the group is the kernel of B modulo the columns of A
- `jordan`: A·P = P·J, and the ones stay above the diagonal
"""

from dataclasses import replace
from typing import Any

from ringoracle.conventions.keys import STANDARD, Dialect
from ringoracle.conventions.reasons import in_columns
from ringoracle.conventions.translators import translator_of
from ringoracle.errors import BadInput
from ringoracle.operations import OPERATIONS
from ringoracle.proof.forms import Forms
from ringoracle.proof.violation import Violation
from ringoracle.signature.fields import Grid, Record, map_leaves
from ringoracle.signature.operation import AnyOperation


def input_into(dialect: Dialect, given: Any) -> Any:
    """The input that asks an implementation, in its dialect, the same question."""
    return _oriented_input(dialect, _mirrored(dialect, given))


def input_out_of(dialect: Dialect, given: Any) -> Any:
    """The standard input that one written in a dialect stands for."""
    return _mirrored(dialect, _oriented_input(dialect, given))


def validated_input(dialect: Dialect, operation: AnyOperation, given: Any) -> Any:
    """As `input_out_of`, and ready to be judged; or `BadInput`, about the input as written."""
    try:
        return operation.validated(input_out_of(dialect, given))
    except BadInput as error:
        if dialect.vectors == "rows":
            raise
        raise BadInput(in_columns(str(error), translator_of(operation).exchanged)) from None


def answer_into(dialect: Dialect, operation: AnyOperation, given: Any, answer: Any) -> Any:
    """A right answer to the standard input `given`, as the dialect would give it."""
    if dialect == STANDARD:
        return answer
    translator = translator_of(operation)(dialect, operation, given)
    return _oriented_answer(dialect, operation, translator.into(answer))


def judge_in_dialect(
    dialect: Dialect, operation: AnyOperation, given: Any, answer: Any, forms: Forms
) -> Violation | None:
    """As `Operation.judge`, for an answer in a dialect to the standard input `given`.

    The reason speaks of the matrices as the implementation sees them.
    """
    translator = translator_of(operation)(dialect, operation, given)
    violation = translator.judge(_oriented_answer(dialect, operation, answer), forms)
    if violation is None or dialect.vectors == "rows":
        return violation
    reason = in_columns(violation.reason, translator.exchanged, _still_rows(dialect, operation))
    return replace(violation, reason=reason)


def meaning_in(dialect: Dialect, operation: AnyOperation, given: Any) -> str:
    """The sentence that says what an answer in the dialect means."""
    return translator_of(operation)(dialect, operation, given).meaning()


def _mirrored(dialect: Dialect, given: Any) -> Any:
    return given if dialect.pivot == "first" else replace(given, A=given.A.mirrored())


def _oriented_input(dialect: Dialect, given: Any) -> Any:
    """Operations that share a type of input change its sides alike, so any of them will do."""
    if dialect.vectors == "rows":
        return given
    operation = next(each for each in OPERATIONS.values() if each.input_type is type(given))
    return operation.change_sides(_transposed(given))


def _oriented_answer(dialect: Dialect, operation: AnyOperation, answer: Any) -> Any:
    if dialect.vectors == "rows":
        return answer
    name = _still_rows(dialect, operation)
    kept = {name: getattr(answer, name)} if name else {}
    return replace(operation.change_sides(_transposed(answer)), **kept)


def _still_rows(dialect: Dialect, operation: AnyOperation) -> str:
    return translator_of(operation).generators if dialect.listed == "rows" else ""


def _transposed(record: Any) -> Any:
    return map_leaves(Record(type(record)), record, lambda k, x: x.T if type(k) is Grid else x)
