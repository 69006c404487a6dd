"""The plain text that a program reads and prints.

Kinds and layouts are those of `facts.py`. An answer starts with its required fields, unnamed. Any
field may follow on lines of its own, the first of which starts with its name.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ringoracle import limits
from ringoracle.errors import BadInput, excerpt, located
from ringoracle.formats.library_values.elements import Layout, is_listed, layout_for

Kind = Mapping[str, Any]
Lines = list[list[str]]  # of words

_NUMBER = re.compile(r"[-+]?[0-9]+(/[0-9]+)?")
_HEADER = re.compile(r"[0-9]{1,9} [0-9]{1,9}")
_FLAGS = {"true": True, "false": False, "1": True, "0": False, "undecided": "undecided"}


def ring_line(layout: Layout) -> str:
    """The ring's name, its p or m or else 0, and its generator's polynomial if it has one."""
    relation = [_word(layout["relation"])] if "relation" in layout else []
    return " ".join([layout["name"].replace(" ", ""), layout["modulus"], *relation])


def input_lines(kind: Kind, data: Any) -> Iterator[str]:
    """A value as a program reads it. A list starts with its length, and a matrix with `r c`."""
    if kind["kind"] == "Record":
        for name, field in kind["fields"].items():
            yield from input_lines(field, data[name]) if field["required"] else ()
    elif kind["kind"] == "Grid":
        yield from (" ".join(map(_word, row)) for row in (data["shape"], *data["rows"]))
    elif kind["kind"] == "Group":
        for item, part in zip(kind["items"], data):
            yield from input_lines(item, part)
    elif kind["kind"] != "Many":
        yield _word(data)
    elif kind["item"]["kind"] == "Scalar":
        yield from (str(len(data)), " ".join(map(_word, data)))
    else:
        yield str(len(data))
        for part in data:
            yield from input_lines(kind["item"], part)


def _word(data: Any) -> str:
    return (",".join(data) or "0") if isinstance(data, list) else str(data)


class AnswerText:
    """Reads what a program prints for one operation, whose answer has these `fields`."""

    def __init__(self, fields: Mapping[str, Kind]) -> None:
        self._fields = fields
        first, *others = fields
        required = [first, *(name for name in others if fields[name]["required"])]
        # A matrix may stand in for a first field that is optional, as S does for the factors.
        matrices = required if fields[first]["required"] else others[:1]
        self._matrices = [name for name in matrices if fields[name]["kind"] == "Grid"]
        is_by_lines = _is_list_of_lists(fields[first])
        self._on_one_line = [] if first in self._matrices or is_by_lines else required

    def expectation(self) -> str:
        """What a program should print, in words."""
        first, *others = self._fields
        parts = [
            "`true` or `false`" if self._fields[name]["kind"] == "Choice" else f"the {name}"
            for name in self._on_one_line
        ]
        ways = [f"{' and then '.join(parts)} on one line"] if parts else []
        each = f" for each of {', '.join(self._matrices)}" if self._matrices[1:] else ""
        ways += [f"`r c` on a line and then r rows{each}"] if self._matrices else []
        text = ", or ".join(ways) or f"the {first}, one on each line"
        return f"{text}; any of {', '.join(self._fields)} may follow its name" if others else text

    def read(self, text: str, layout: Layout, shape: Sequence[int] = ()) -> dict[str, Any]:
        """The answer in a text; or `BadInput`. `shape` is that of the input's matrix."""
        lines: Lines = []
        sections = {"": lines}
        for words in filter(None, map(str.split, text.lstrip("\ufeff").splitlines())):
            if (name := words[0].removesuffix(":")) in self._fields:
                if name in sections:
                    raise BadInput(f"`{name}` is printed twice")
                sections[name] = lines = []
                words = words[1:]
            lines += [words] if words else []
        unnamed = sections.pop("")
        answer = {}
        for name, lines in (self._named(unnamed, shape) if unnamed or not sections else {}).items():
            if name in sections:
                raise BadInput(f"`{name}` is printed twice")
            answer[name] = _value(name, self._fields[name], lines, layout)
        for name, lines in sections.items():
            with located(name):
                answer[name] = _value(name, self._fields[name], lines, layout)
        return answer

    def is_whole(self, words: Sequence[str]) -> bool:
        """Whether an answer ends with the line that made these its words, with no `.` after it."""
        (name, kind), *others = self._fields.items()
        if others:
            return False
        start = int(bool(words) and words[0].removesuffix(":") == name)
        count = len(words) - start
        if kind["kind"] != "Grid":
            return count > 0 or (kind["kind"] == "Many" and not kind["polynomial"] and not start)
        if not _HEADER.fullmatch(" ".join(words[start : start + 2])):
            return count > 1
        return count >= 2 + int(words[start]) * int(words[start + 1])

    def _named(self, lines: Lines, shape: Sequence[int]) -> dict[str, Lines]:
        """The lines of each field that was printed without its name."""
        words = [word for line in lines for word in line]
        # A line of two factors looks like a header, but only a header has r·c entries after it.
        has_shape = bool(shape) and words[:2] == list(map(str, shape))
        is_matrix = len(lines) > 1 or (has_shape and len(words) == 2 + shape[0] * shape[1])
        if self._matrices and (is_matrix or not self._on_one_line):
            found = {}
            for name in self._matrices[:-1]:
                height, width = _shape(lines)
                stop = 1 + (height if width else 0)
                found[name], lines = lines[:stop], lines[stop:]
            return found | {self._matrices[-1]: lines}
        if not self._on_one_line:
            return {next(iter(self._fields)): lines}
        if len(lines) > 1:
            raise BadInput(f"there are {len(lines)} lines")
        *firsts, last = self._on_one_line
        found = {name: [words[i : i + 1]] for i, name in enumerate(firsts)}
        return found | {last: [words[len(firsts) :]]}


def _is_list_of_lists(kind: Kind) -> bool:
    return kind["kind"] == "Many" and kind["item"]["kind"] in ("Many", "Group", "Record")


def _value(name: str, kind: Kind, lines: Lines, layout: Layout) -> Any:
    words = [word for line in lines for word in line]
    if kind["kind"] == "Record":
        raise BadInput("plain text cannot hold it, and it may be left out")
    if kind["kind"] == "Grid":
        return _matrix(lines, layout_for(dict(kind), layout))
    if kind["kind"] == "Many":
        parts = lines if _is_list_of_lists(kind) else [[word] for word in words]
        return [_value(name, kind["item"], [part], layout) for part in parts]
    if kind["kind"] == "Group":
        if len(words) != len(kind["items"]):
            raise BadInput(f"each line of `{name}` has {len(kind['items'])} entries")
        return [_value(name, item, [[word]], layout) for item, word in zip(kind["items"], words)]
    if len(words) != 1:
        extra = words and excerpt(words[1], 30)
        raise BadInput(f"`{extra}` follows the answer" if words else f"`{name}` is missing")
    if kind["kind"] == "Scalar":
        return _element(words[0], layout_for(dict(kind), layout))
    if kind["kind"] == "Choice":
        return _flag(words[0])
    return words[0] if words == ["infinite"] else _number(words[0])


def _element(word: str, layout: Layout) -> Any:
    if not is_listed(layout):
        return _number(word)
    coefficients = list(map(_number, word.split(",")))
    return coefficients + ["0"] * (layout.get("length", 0) - len(coefficients))


def _number(word: str) -> str:
    if not _NUMBER.fullmatch(word):
        raise BadInput(f"`{excerpt(word, 30)}` is not an exact number")
    return word


def _flag(word: str) -> object:
    if word.lower() not in _FLAGS:
        raise BadInput(f"`{excerpt(word, 30)}` is neither true nor false")
    return _FLAGS[word.lower()]


def _shape(lines: Lines) -> tuple[int, int]:
    if not lines or not _HEADER.fullmatch(" ".join(lines[0])):
        raise BadInput("the first line is not `r c`")
    height, width = map(int, lines[0])
    limits.require_dense(height, width)
    return height, width


def _matrix(lines: Lines, layout: Layout) -> dict[str, Any]:
    if len(lines) == 1:
        lines = [lines[0][:2], lines[0][2:]]
    (height, width), rows = _shape(lines), lines[1:]
    entries = [_element(word, layout) for row in rows for word in row]
    if len(entries) != height * width or (len(rows) > 1 and {*map(len, rows)} != {width}):
        raise BadInput(f"what follows the first line is not {height} rows of {width} entries")
    rows = [entries[i * width : (i + 1) * width] for i in range(height)]
    return {"shape": [height, width], "rows": rows}
