"""What a program reads and prints: `r c` and then the rows, or one line."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ringoracle import limits
from ringoracle.errors import BadInput, excerpt

_NUMBER = re.compile(r"[-+]?[0-9]+(/[0-9]+)?")
_HEADER = re.compile(r"[0-9]{1,9} [0-9]{1,9}")
_FLAGS = {"true": True, "false": False, "1": True, "0": False, "undecided": "undecided"}


def matrix_lines(A: Mapping[str, Any]) -> list[str]:
    """A matrix as a program reads it."""
    return [" ".join(map(str, row)) for row in (A["shape"], *A["rows"])]


def expectation(forms: Mapping[str, Any]) -> str:
    """What a program should print, in words."""
    parts = [
        "`true` or `false`" if sort == "flag" else f"the {name}"
        for name, sort in forms.get("line", {}).items()
    ]
    texts = {
        "line": f"{' and then '.join(parts)} on one line",
        "matrix": "`r c` on a line and then r rows",
    }
    return ", or ".join(text for form, text in texts.items() if form in forms)


def read_answer(text: str, forms: Mapping[str, Any], shape: Sequence[int]) -> dict[str, Any]:
    """The answer that a program printed. `forms` are `answer_forms`, and `shape` is the input's."""
    lines = [line.split() for line in text.lstrip("\ufeff").splitlines() if line.strip()]
    words = [word for line in lines for word in line]
    # A line of two factors looks like a header, but only a header has r·c entries after it.
    is_whole = words[:2] == list(map(str, shape)) and len(words) == 2 + shape[0] * shape[1]
    if "matrix" in forms and ("line" not in forms or len(lines) > 1 or is_whole):
        return {forms["matrix"]: _matrix([list(map(_number, line)) for line in lines])}
    answer = _line(words, forms["line"])
    if len(lines) > 1:
        raise BadInput(f"there are {len(lines)} lines")
    return answer


def _line(words: list[str], sorts: Mapping[str, str]) -> dict[str, Any]:
    answer: dict[str, Any] = {}
    for name, sort in sorts.items():
        if sort == "numbers":
            answer[name], words = list(map(_number, words)), []
        elif not words:
            raise BadInput(f"`{name}` is missing")
        else:
            answer[name], words = (_flag if sort == "flag" else _number)(words[0]), words[1:]
    if words:
        raise BadInput(f"`{excerpt(words[0], 30)}` follows the answer")
    return answer


def _number(word: str) -> str:
    if not _NUMBER.fullmatch(word):
        raise BadInput(f"`{excerpt(word, 30)}` is not an exact number")
    return word


def _flag(word: str) -> object:
    if word.lower() not in _FLAGS:
        raise BadInput(f"`{excerpt(word, 30)}` is neither true nor false")
    return _FLAGS[word.lower()]


def _matrix(lines: list[list[str]]) -> dict[str, Any]:
    if len(lines) == 1:
        lines = [lines[0][:2], lines[0][2:]]
    if not lines or not _HEADER.fullmatch(" ".join(lines[0])):
        raise BadInput("the first line is not `r c`")
    (height, width), rows = map(int, lines[0]), lines[1:]
    limits.require_dense(height, width)
    entries = [word for row in rows for word in row]
    if len(entries) != height * width or (len(rows) > 1 and {*map(len, rows)} != {width}):
        raise BadInput(f"what follows the first line is not {height} rows of {width} entries")
    rows = [entries[i * width : (i + 1) * width] for i in range(height)]
    return {"shape": [height, width], "rows": rows}
