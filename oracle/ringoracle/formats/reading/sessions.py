"""Prompts, assignments and the commands around a matrix, as they are pasted from a session."""

import re
from collections.abc import Iterator
from itertools import dropwhile

from ringoracle.errors import located
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.ring_spellings import our_name

NAME = r"[^\W\d][\w.]*+'?"
# The labels of results in PARI, Maxima, Mathematica and IPython.
_RESULT = r"%[0-9]++\s*+=|\(%o[0-9]++\)|Out\[[0-9]++\](?://\w++)?\s*+[=:]"
_DECLARED = r"(?:(?:const|let|var|local|global|final|static|auto|val)\s++)*+"
LABEL = rf"\s*+(?:(?:{_RESULT})\s*+)?+(?:{_DECLARED}{NAME}\s*+(?::=|<-|=|:)\s*+)?+"
_LABEL = re.compile(LABEL)
_PROMPT = re.compile(
    r"\s*+(?:sage:|(?:julia|gap|magma|octave(?::[0-9]++)?)>|(?:\([0-9:]++\) )?gp ?>|>{1,3}|\?"
    r"|In ?\[[0-9]++\]:=?|i[0-9]++ :|\(%i[0-9]++\))(?: |\Z)"
)
_CONTINUED = re.compile(r"\s*+(?:\.{3,4}:|>)(?: |\Z)|\.\.\. (?=.*[0-9\])])")
_SETUP = re.compile(
    r"\s*+(?:import [\w., ]++|from [\w.]++ import [\w*, ]++|using [\w, ]++|with\(\w++\)|restart"
    r"|(?:[\w, ]++= *+)?(?:\w++\.)?(?:symbols|Symbol|var)\([^()]*+\))[\s;:]*+"
)
_RING = re.compile(r"\s*+(\w++)(?:\.?<\w++>|, ?\w++)?\s*+:?=\s*+([^;]{1,200}+);*+\s*+")
_SINGULAR_RING = re.compile(r"\s*+ring\s++(\w++)\s*+=\s*+([0-9]{1,30}|integer)\s*+,[^;]*+;\s*+")
_SHOWING = re.compile(
    rf"\s*+(?:{NAME}|(?:p?print|show|disp|[dD]isplay)\s*+\(\s*+{NAME}\s*+\))?[\s;:]*+"
)
_HAS_ENTRIES = re.compile(r"[\[{<](?!-)|\bc\(|\b(?:big)?intmat\b")


def unlabelled(text: str) -> str:
    """A line without a result's label or an assignment in front."""
    label = _LABEL.match(text)
    return text[label.end() :] if label else text


def parts(lines: list[Line], context: Context) -> Iterator[list[Line]]:
    """Each command or result that should hold the matrix. Without prompts, that is all the text."""
    if not _PROMPT.match(lines[0].text):
        yield _after_setup(lines, context)
        return
    last: list[Line] = []  # the latest command that holds no matrix, if it could change one
    has_matrix = False
    for is_command, turn in _turns(lines):
        is_showing = is_command and len(turn) == 1 and _SHOWING.fullmatch(turn[0].text)
        if is_showing or not (part := _after_setup(turn, context)):
            continue
        if is_command and (has_matrix or re.match(r"\s*+[-0-9|⎡]", part[0].text)):
            cause = "this could be a command that changes the matrix, or a quoted row"
            raise turn[0].refusal(f"{cause}; paste the matrix alone")
        if is_command and not any(_HAS_ENTRIES.search(line.text) for line in part):
            last = turn
            continue
        if last and is_command:
            raise last[0].refusal("this command may bear on the matrix; paste the matrix alone")
        if last:
            context.note(f"{last[0].place} is taken as the command that printed the matrix")
        has_matrix, last = True, []
        yield part
    if last:
        yield last


def _turns(lines: list[Line]) -> Iterator[tuple[bool, list[Line]]]:
    """Each command without its prompts, and each result; after whether it is a command."""
    turn: list[Line] = []
    is_command, depth = False, 0
    is_r = "<-" in lines[0].text or "c(" in lines[0].text
    for line in lines:
        is_open = is_command and (depth > 0 or turn[-1].text.rstrip().endswith((",", "=")))
        prompt = (_CONTINUED if is_open else _PROMPT).match(line.text)
        # SymPy's wrapped lines also start with ">".
        if prompt and prompt[0].strip() == ">" and turn and turn[0].text.endswith(" >"):
            prompt = prompt if is_command else None
        if turn and not is_open and (prompt or is_command):
            yield is_command, turn
            turn, depth = [], 0
        is_command = is_open or prompt is not None
        cut = prompt.end() if prompt else 2 * (is_open and is_r and line.text.startswith("+ "))
        turn.append(Line(line.number, " " * cut + line.text[cut:]))
        depth += sum(map(line.text.count, "([{")) - sum(map(line.text.count, ")]}"))
    yield is_command, turn


def _after_setup(lines: list[Line], context: Context) -> list[Line]:
    """Without imports and the definitions of rings, which are statements."""
    return list(dropwhile(lambda x: _SETUP.fullmatch(x.text) or _defines_ring(x, context), lines))


def _defines_ring(line: Line, context: Context) -> bool:
    if ring := _SINGULAR_RING.fullmatch(line.text):
        spelling = "ZZ" if ring[2] in ("0", "integer") else f"ZZ/{ring[2]}"
    elif (ring := _RING.fullmatch(line.text)) and our_name(ring[2]):
        spelling = ring[2]
    else:
        return False
    with located(line.place):
        context.stated.require_ring(spelling)
    context.stated.variables.add(ring[1])
    return True
