"""Which format a text is in. Each is known by its marks; a text with none of them is a table.

The reader of a format returns None for a text that lacks the format's marks. A refusal that names
no line is put at the line where the matrix starts.
"""

import re
from collections.abc import Iterable
from itertools import chain, islice

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading import (
    calls,
    coordinate_files,
    data_frames,
    drawings,
    latex,
    listed_entries,
    macaulay2,
    maple,
    matlab,
    normaliz,
    octave_files,
    r_input,
    sessions,
    shape_first,
    singular,
    tables,
)
from ringoracle.formats.reading.context import Context
from ringoracle.formats.reading.headings import MOST_HEADINGS
from ringoracle.formats.reading.lines import Line, content, joined
from ringoracle.rings import Matrix

# Formats in which the lines matter. Where the marks of two overlap, the narrower comes first.
_DISPLAYS = (
    normaliz.read_input,
    normaliz.read_output,
    latex.read_environment,
    listed_entries.read_sparse_display,
    macaulay2.read_display,
    drawings.read_drawing,
    data_frames.read_empty,
    data_frames.read_vector,
    data_frames.read_display,
    singular.read_declaration,
    singular.read_listing,
    singular.read_print,
    matlab.read_display,
)
# These are given one expression, without its assignment or the semicolon after it.
_EXPRESSIONS = (
    macaulay2.read_map,
    r_input.read_call,
    maple.read_angles,
    maple.read_equations,
    calls.read_expression,
)
_TITLE = re.compile(r"\s*+(?:[^\W\d][^][(){}0-9]*+|[%\w]++\s*+:?=\s*+|)")
_TITLE_LINES = 5
_MOST_LINES = limits.SIDE + MOST_HEADINGS  # that are held at once


def read_text(numbered: Iterable[tuple[int, str]], context: Context) -> Matrix:
    """The one matrix in these lines, checked against all that they state of it."""

    def note_comment(comment: Line) -> None:
        if len(context.comments) < limits.LINES:
            context.comments.append(comment)
            context.stated.note_comment(comment)

    rest = content(numbered, note_comment)
    head = list(islice(rest, _MOST_LINES))
    # Only a file with a line for each entry can have more lines than a matrix has rows.
    A = octave_files.read_saved(chain(head, rest), context)
    for read in coordinate_files.read_matrix_market, coordinate_files.read_sms:
        A = read(head, chain(head, rest), context) if head and A is None else A
    if A is None and len(head) == _MOST_LINES:
        if not shape_first.has_shape(head, context):
            raise head[-1].refusal(f"the number of rows is past the limit of {limits.SIDE:,}")
        A = shape_first.read_after_shape(chain(head, rest), context)
    if A is None:
        A = _in_session(head, context)
    return context.stated.checked(A, context.is_vector)


def _in_session(lines: list[Line], context: Context) -> Matrix:
    """A command may be followed by its echo, which must be the same matrix."""
    found: Matrix | None = None
    for part in sessions.parts(lines, context) if lines else ():
        try:
            A = _after_titles(context.stated.without_statements(part), context)
        except BadInput as error:
            has_place = not part or str(error).startswith("line ")
            raise error if has_place else error.at(part[0].place) from None
        if found is not None and A.dense() != found.dense():
            raise part[0].refusal("the text holds more than one matrix")
        found = A
    return context.stated.empty_matrix() if found is None else found


def _after_titles(lines: list[Line], context: Context) -> Matrix:
    """The matrix in the first format that has its marks after some titles, or else the table."""
    if not any(sessions.unlabelled(line.text) for line in lines):
        return context.stated.empty_matrix()
    for count, line in enumerate(lines[: _TITLE_LINES + 1]):
        if (A := _marked(lines[count:], context)) is not None:
            for title in (x for x in lines[:count] if sessions.unlabelled(x.text)):
                context.note(f"{title.place} is taken as a heading")
            return A
        if sessions.unlabelled(line.text) and not _TITLE.fullmatch(line.text):
            break
    return tables.read_table(lines, context)


def _marked(lines: list[Line], context: Context) -> Matrix | None:
    for read_display in _DISPLAYS:
        if (A := read_display(lines, context)) is not None:
            return A
    start = sessions.unlabelled(lines[0].text)
    if not re.search(r"[(\[{<]", start):
        return None
    whole = joined([Line(lines[0].number, start), *lines[1:]])
    whole = Line(whole.number, whole.text.rstrip(" \t\n;$:"))
    return next((A for read in _EXPRESSIONS if (A := read(whole, context)) is not None), None)
