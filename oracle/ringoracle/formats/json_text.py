"""One JSON value a line, read exactly."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from ringoracle import limits
from ringoracle.errors import BadInput, excerpt, located
from ringoracle.formats.text import display_name, numbered_lines
from ringoracle.rings import Json
from ringoracle.rings.numerals import quote, read_integer

Typed = TypeVar("Typed")

_CONVERTED_DIGITS = 4_000


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    unique = dict(pairs)
    if len(unique) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise BadInput(f"the key {quote(key)} is given twice")
            seen.add(key)
    return unique


def _integer(digits: str) -> int | str:
    """A very long integer stays a decimal string, which every reader of numbers takes as well.

    Decoding and encoding then take linear time, and Python's limit on digits is never met.
    """
    if len(digits) <= _CONVERTED_DIGITS:
        return read_integer(digits)
    limits.at_most(limits.DIGITS, len(digits.lstrip("-")), "digits")
    return digits


# msgspec's decoder stops at 4,300 digits, and keeps the last of a repeated key in silence.
_DECODER = json.JSONDecoder(object_pairs_hook=_without_repeats, parse_int=_integer)
_ENCODER = json.JSONEncoder(separators=(",", ":"), check_circular=False)
_TOO_DEEP = re.compile(rf"\[(?:\s*\[){{{limits.NESTING}}}")
_TOO_LONG = re.compile(rf"[\[{{](?:[^][{{}},]*+,){{{limits.FACTORS}}}+")
_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?')
_NESTING = f"the nesting is past the limit of {limits.NESTING}"


def loads(text: str) -> Json:
    """The value that `text` spells; or `BadInput`."""
    try:
        require_bounded(text)
        return _DECODER.decode(text)
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at").removesuffix(" starting").lower()
        raise BadInput(f"not JSON: {cause} at column {error.colno}") from None
    except RecursionError:
        raise BadInput(_NESTING) from None


def require_bounded(text: str) -> None:
    """Refuse JSON text that is past a limit. Decoding it would take far more memory."""
    try:
        _require_few_marks(text)
    except BadInput:
        # Brackets and commas within a string, such as a snippet of code, are only text.
        _require_few_marks(_STRING.sub('""', text) if '"' in text else text)


def _require_few_marks(text: str) -> None:
    if "[[[[[[" in text and _TOO_DEEP.search(text):
        raise BadInput(_NESTING)
    if len(text) > limits.FACTORS:
        lists = text.count("[") + text.count("{")
        limits.at_most(limits.LISTS, lists, "lists and objects in a line")
        if text.count(",") > limits.FACTORS and _TOO_LONG.search(text):
            raise BadInput(f"the length of a list is past the limit of {limits.FACTORS:,}")


def dumps(data: Json) -> str:
    """`data` as compact JSON, on one line."""
    return _ENCODER.encode(data)


def as_type(data: Json, struct: type[Typed], what: str) -> Typed:
    """`data` checked against the declared type of its envelope."""
    if not isinstance(data, dict):
        raise BadInput(f"{what} is a JSON object, not {quote(data)}")
    try:
        return msgspec.convert(data, struct)
    except (msgspec.ValidationError, UnicodeError) as error:
        cause = excerpt(str(error), 200).replace("`$.", "`").replace("Object", what)
        raise BadInput(cause[0].lower() + cause[1:]) from None


def json_lines(path: Path) -> Iterator[tuple[str, Json]]:
    """Each value in a JSON Lines file, after the place where it stands."""
    for number, line in numbered_lines(path):
        if line.strip():
            place = f"{display_name(path)}, line {number}"
            with located(place):
                data = loads(line)
            yield place, data
