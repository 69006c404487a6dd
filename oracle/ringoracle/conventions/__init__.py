"""Dialects. Cases are translated into one and answers out of it here, and nowhere else.

Libraries disagree on which way a normal form faces, and on how much a routine promises. An
implementation declares a convention, and is then asked and judged in it. A *dialect* is a
convention as it applies to one operation. Witnesses are checked against the answer as it was given,
and a reason names rows and columns as the implementation sees them.

If you do not know your convention, run without one. Where the wrong answer that is shown and a
sample of others all pass in another dialect, the report prints the flag for the strictest such one.
It also says when every answer keeps a stricter promise than you declared.
"""

from ringoracle.conventions.keys import STANDARD, Convention, Dialect, parse_convention
from ringoracle.conventions.translation import (
    answer_into,
    input_into,
    input_out_of,
    judge_in_dialect,
    meaning_in,
    validated_input,
)

__all__ = [
    "STANDARD",
    "Convention",
    "Dialect",
    "answer_into",
    "input_into",
    "input_out_of",
    "judge_in_dialect",
    "meaning_in",
    "parse_convention",
    "validated_input",
]
