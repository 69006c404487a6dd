"""Which format a text is in. Each is known by its marks; a text with none of them is a table."""

import re
from collections.abc import Iterable
from itertools import chain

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
    singular,
    tables,
)
from ringoracle.formats.reading.context import Context, Format, Text
from ringoracle.formats.reading.lines import Line, content
from ringoracle.rings import Matrix

# Files, which have neither prompts nor titles, and may be long.
_FILES: tuple[Format, ...] = (
    coordinate_files.read_matrix_market,
    coordinate_files.read_sms,
    octave_files.read_saved,
    normaliz.read_input,
    normaliz.read_output,
)
# What people paste. Where the marks of two overlap, the narrower comes first.
_PASTED: tuple[Format, ...] = (
    latex.read_environment,
    listed_entries.read_sparse_display,
    macaulay2.read_display,
    macaulay2.read_map,
    drawings.read_drawing,
    data_frames.read_display,
    r_input.read_call,
    singular.read_declaration,
    singular.read_listing,
    singular.read_print,
    maple.read_angles,
    maple.read_equations,
    matlab.read_display,
    calls.read_expression,
)
_TITLE = re.compile(r"\s*+(?:[^\W\d][^][(){}0-9]*+|[%\w]++\s*+:?=\s*+|)")
_TITLE_LINES = 5


def read_text(numbered: Iterable[tuple[int, str]], context: Context) -> Matrix:
    """The one matrix in these lines, checked against all that they state of it."""

    def note_comment(comment: Line) -> None:
        if len(context.comments) < limits.LINES:
            context.comments.append(comment)
            context.stated.note_comment(comment)

    text = Text(content(numbered, note_comment))
    A = _first(_FILES, text, context)
    if A is None:
        A = _in_session(text, context) if text.head else context.stated.empty_matrix()
    return context.stated.checked(A, context.is_vector)


def _in_session(text: Text, context: Context) -> Matrix:
    """A command may be followed by its echo, which must be the same matrix."""
    found: Matrix | None = None
    for part in sessions.parts(text, context):
        A = _after_titles(Text(context.stated.without_statements(part)), context)
        if found is not None and A.dense() != found.dense():
            raise BadInput(f"line {part.head[0].number}: the text holds more than one matrix")
        found = A
    return context.stated.empty_matrix() if found is None else found


def _after_titles(text: Text, context: Context) -> Matrix:
    titles: list[Line] = []
    while text.head:
        if (A := _first(_PASTED, text, context)) is not None:
            for title in titles:
                if sessions.unlabelled(title.text):
                    context.note(f"{title.place} is taken as a heading")
            return A
        if len(titles) == _TITLE_LINES or not _is_title(text.head[0].text):
            break
        lines = iter(text)
        titles.append(next(lines))
        text = Text(lines)
    titles = (
        [title for title in titles if sessions.unlabelled(title.text)] if not text.head else titles
    )
    if not titles and not text.head:
        return context.stated.empty_matrix()
    return tables.read_table(chain(titles, text), context)


def _is_title(text: str) -> bool:
    return bool(_TITLE.fullmatch(text)) or not sessions.unlabelled(text)


def _first(formats: Iterable[Format], text: Text, context: Context) -> Matrix | None:
    return next((A for read in formats if (A := read(text, context)) is not None), None)
