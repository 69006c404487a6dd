"""How one case ends for one implementation."""

import re
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from msgspec.structs import replace as with_fields

from ringoracle import limits
from ringoracle.errors import BadInput, TooLarge, TooMuchWork, excerpt, located
from ringoracle.formats.case import Case
from ringoracle.formats.protocol import Reply
from ringoracle.formats.values import read_record
from ringoracle.protocol.work_limit import WorkLimit, has_huge_numbers
from ringoracle.rings import Json
from ringoracle.signature.fields import matrices_in

FAILURES = ("wrong", "malformed", "error", "crash", "timeout")
UNJUDGED = ("unsupported", "undecided")
OUTCOMES = ("pass", *FAILURES, "known", *UNJUDGED)
TOO_MUCH_WORK = "too-much-work"  # the law of a reply that is undecided for its cost

# Such as java.lang.NullPointerException, std::overflow_error, Flint_Error or Base64Error.
_QUALIFIED = r"[A-Za-z_][\w$]*(?:(?:\.|::)[A-Za-z_][\w$]*)+"
_SUFFIXED = r"\w*(?:[Ee]rror|[Ee]xception)"
_ERROR_TYPE = re.compile(rf"(?:{_QUALIFIED}|{_SUFFIXED})(?=:(?!:)|\s*$)")
_LONGEST_TYPE = 120


def failing_outcomes(strict: bool) -> tuple[str, ...]:
    """The outcomes that make a run fail."""
    return (*FAILURES, *UNJUDGED) if strict else FAILURES


@dataclass(frozen=True)
class Verdict:
    """The end of one case for one routine.

    `law` tells failures with one outcome apart, and `nature` wrong answers with one law. `answer`
    is the JSON that was given. `change` says how it departs from the known-failures file.
    """

    outcome: str
    law: str = ""
    reason: str = ""
    answer: Json = None
    snippet: str | None = None
    stderr: str = ""
    nature: str = ""
    is_costly: bool = False  # its witnesses went past the limit on work
    change: str = ""

    @property
    def is_loss(self) -> bool:
        """Whether the case cost a worker."""
        is_garbled = self.outcome == "malformed" and self.law != "answer"
        return is_garbled or self.outcome in ("crash", "timeout")


@dataclass(frozen=True)
class Answered:
    """A well-formed answer, yet to be judged."""

    answer: Any
    reply: Reply
    stderr: str = ""
    timeout: float = 0  # the case's, which the work on its answer may take too
    is_huge: bool = False  # whether its numbers are too long for any work beyond a verdict
    otherwise: "Answered | None" = None  # the other reading of what was returned


def interpret(
    case: Case, reply: Reply, stderr: str = "", timeout: float = 0, length: int | None = None
) -> Answered | Verdict:
    """The answer in a reply, or the verdict on a reply that has none to judge. The `length` of its
    line, if that is known, spares measuring the numbers of a short one."""
    if reply.otherwise is not None and reply.answer is not None:
        readings = [
            interpret(
                case, with_fields(reply, answer=each, otherwise=None), stderr, timeout, length
            )
            for each in (reply.answer, reply.otherwise)
        ]
        answers = (each for each in readings if isinstance(each, Answered))
        first, second = next(answers, None), next(answers, None)
        return readings[0] if first is None else replace(first, otherwise=second)
    unjudged = partial(Verdict, answer=reply.answer, snippet=reply.snippet, stderr=stderr)
    if reply.unsupported is not None:
        return unjudged("unsupported", reply.law or "", excerpt(reply.unsupported, 500))
    if reply.error is not None:
        outcome, law = (
            reply.outcome or "error",
            excerpt(reply.law or "") or _error_type(reply.error),
        )
        return unjudged(outcome, law, excerpt(reply.error, 500))
    try:
        with located("answer"):
            read = partial(read_record, case.operation.answer_type, reply.answer, case.ring)
            answer = WorkLimit(case, reply.answer, timeout).run(read)
    except TooMuchWork as limit:
        return unjudged("undecided", TOO_MUCH_WORK, f"reading it went past {limit}", answer=None)
    except BadInput as error:
        sides = (side for A in matrices_in(case.input) for side in A.shape)
        if isinstance(error, TooLarge) and max(sides, default=0) > limits.SQUARE:
            return unjudged("undecided", reason=str(error), answer=None)  # the case called for it
        return unjudged("malformed", "answer", str(error))
    is_short = length is not None and length <= limits.HUGE_DIGITS
    return Answered(answer, reply, stderr, timeout, not is_short and has_huge_numbers(reply.answer))


def _error_type(message: str) -> str:
    """`KeyError` of "KeyError: 3". The rest of a message varies with the case, and must not split
    one fault into thousands of kinds."""
    found = _ERROR_TYPE.match(message[: 2 * _LONGEST_TYPE])
    return found[0] if found and len(found[0]) <= _LONGEST_TYPE else first_word_type(message)


def first_word_type(message: str) -> str:
    """The word before an error's first colon. Known-failure files of format 1 hold this law."""
    head, colon, _ = message.partition(":")
    return head if colon and head.isalpha() and len(head) <= 60 else "error"
