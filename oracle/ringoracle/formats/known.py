"""The known-failures file: JSON Lines, each an accepted kind of failure or one cell's baseline.

Format 1 has the failures alone. Format 2 adds the baselines, which say how every input ended when
the file was written. Format 3 names the streams of the large inputs too, marks the slow inputs, and
gives the shapes of a flaky failure. Each line has its own format.
"""

import base64
import hashlib
import zlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple

import msgspec

from ringoracle.errors import BadInput, located
from ringoracle.formats.case import Case
from ringoracle.formats.cases import read_case, write_case
from ringoracle.formats.destinations import replacing
from ringoracle.formats.json_text import as_type, dumps, json_lines
from ringoracle.rings import Json
from ringoracle.rings.numerals import quote

KNOWN_FORMAT = 3
PASS, TIMEOUT = "pass", "timeout/timeout"
_SLOW = "slow "
_HASH_LENGTH, _ANSWER_HASH_LENGTH = 6, 2
_MOST_GENERATED = 10**7

Trait = Literal["empty", "non-square", "rank-deficient", "large-side", "large-entry"]


class Observation(NamedTuple):
    """How one input ended. `status` is the outcome, with a failure's law and nature after slashes.
    `answer` is the `answer_hash` of a wrong answer, or empty."""

    status: str
    answer: str = ""
    is_slow: bool = False


class KnownLine(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True, kw_only=True):
    """An accepted kind of failure, as it is stored."""

    format: int | None = None
    implementation: str
    routine: str | None = None
    outcome: Literal["wrong", "malformed", "error", "crash", "timeout"]
    law: str
    nature: str = ""
    failing: tuple[int, int] | None = None
    flaky: bool = False
    shapes: list[str] = []
    when: list[Trait] = []
    reason: str = ""
    got: dict[str, Any] | None = None
    case: dict[str, Any]


class Series(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True, kw_only=True):
    """The first `count` cases of one stream, and how those `inputs` ended.

    Format 2 has instead a `digest` of their ids, and the `exceptions` to their passing: for each
    status, a packed set of positions, and after a space the answers' hashes in the same order.
    """

    rings: str | dict[str, Any]
    seed: int
    limits: dict[str, Any] = {}
    step: tuple[str, int] | None = None
    count: int
    inputs: dict[str, str] = {}
    digest: str = ""
    exceptions: dict[str, str] = {}


class Baseline(msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True, kw_only=True):
    """How the inputs of one cell ended. `listed` has those that no series makes."""

    routine: str = ""
    operation: str
    ring: str
    generated: list[Series] = []
    listed: dict[str, str] = {}


class BaselineLine(msgspec.Struct, forbid_unknown_fields=True):
    """A baseline as it is stored."""

    format: Literal[2, 3]
    implementation: str
    baseline: Baseline


@dataclass(frozen=True)
class Known:
    """An accepted kind of failure, in the operation and ring family of `case`.

    Without a `routine` it covers any. `case` shows whether it still fails, and `got` how. `failing`
    is how many cases failed so, and of how many. One that is `flaky` holds for the `shapes` on
    which it was seen. One of format 1 knows no `nature`.
    """

    implementation: str
    outcome: str
    law: str
    when: frozenset[str]
    reason: str
    case: Case
    routine: str | None = None
    nature: str = ""
    failing: tuple[int, int] | None = None
    flaky: bool = False
    shapes: frozenset[str] = frozenset()
    got: dict[str, Any] | None = None
    format: int = KNOWN_FORMAT


@dataclass
class KnownFile:
    """All that a known-failures file holds."""

    entries: list[Known] = field(default_factory=list)
    baselines: list[BaselineLine] = field(default_factory=list)


def read_known(path: Path) -> KnownFile:
    """A file of any format; or `BadInput`."""
    file = KnownFile()
    for place, data in json_lines(path):
        with located(place):
            version = data.get("format") if isinstance(data, dict) else None
            if version not in (None, 1, 2, KNOWN_FORMAT):
                raise BadInput(
                    f"format {quote(version)} is not known to this release, which reads 1 to 3"
                )
            if isinstance(data, dict) and "baseline" in data:
                line = as_type(data, BaselineLine, "a baseline")
                _require_readable(line.baseline)
                file.baselines.append(line)
            else:
                file.entries.append(_entry(as_type(data, KnownLine, "a known failure")))
    return file


def _entry(line: KnownLine) -> Known:
    parts: dict[str, Any] = {
        "when": frozenset(line.when),
        "shapes": frozenset(line.shapes),
        "case": read_case(line.case),
        "format": line.format or 1,
    }
    return Known(**msgspec.structs.asdict(line) | parts)


def _require_readable(baseline: Baseline) -> None:
    try:
        unpack_inputs(baseline.listed)
        for series in baseline.generated:
            if not 0 <= series.count <= _MOST_GENERATED:
                raise ValueError(f"a count of {series.count}")
            unpack_inputs(series.inputs)
            unpack_exceptions(series)
    except (ValueError, zlib.error) as error:
        raise BadInput(f"the baseline is damaged ({error}): delete this line") from None


def write_known(path: Path, file: KnownFile) -> None:
    """Write the failures first, since they are what a person reads."""
    lines: list[Json] = [msgspec.to_builtins(_line(entry)) for entry in file.entries]
    lines += map(msgspec.to_builtins, file.baselines)
    with replacing(path) as stream:
        stream.writelines(f"{dumps(line)}\n" for line in lines)


def _line(entry: Known) -> KnownLine:
    parts: dict[str, Any] = {"when": sorted(entry.when), "shapes": sorted(entry.shapes)}
    parts["case"] = write_case(entry.case)
    return KnownLine(**vars(entry) | parts)


def short_hash(text: str, length: int = _HASH_LENGTH) -> str:
    """Six bits a character of a hash that is the same on every machine."""
    digest = hashlib.sha256(text.encode(errors="replace")).digest()
    return base64.urlsafe_b64encode(digest).decode()[:length]


def answer_hash(answer: Json) -> str:
    """What a baseline keeps of a wrong answer."""
    return short_hash(dumps(answer), _ANSWER_HASH_LENGTH)


def digest_of(ids: Iterable[str]) -> str:
    """The `digest` of a series of format 2 that makes the inputs with these ids."""
    return short_hash("\n".join(ids), 12)


def unpack_exceptions(series: Series) -> dict[int, Observation]:
    """By position, the inputs of a series of format 2 that did not pass."""
    found: dict[int, Observation] = {}
    for status, text in series.exceptions.items():
        positions, _, answers = text.partition(" ")
        compressed = base64.urlsafe_b64decode(positions)
        reader = zlib.decompressobj()
        mask = reader.decompress(compressed, series.count // 8 + 2)
        if not reader.eof:
            raise ValueError("a set of positions is cut short")
        bits = reversed(f"{int.from_bytes(mask):b}")
        places = [place for place, bit in enumerate(bits) if bit == "1"]
        found |= dict(zip(places, _observations(status, answers, len(places))))
    return found


def pack_inputs(observations: Mapping[str, Observation]) -> dict[str, str]:
    """For each status, the `short_hash` of each input's id, and after a space their answers'."""
    grouped: dict[str, dict[str, str]] = {}
    for name, (status, answer, is_slow) in sorted(observations.items()):
        grouped.setdefault(_SLOW + status if is_slow else status, {})[name] = answer
    return {
        status: "".join(found) + (" " + "".join(found.values()) if all(found.values()) else "")
        for status, found in sorted(grouped.items())
    }


def unpack_inputs(packed: Mapping[str, str]) -> dict[str, Observation]:
    """The observations that `pack_inputs` was given."""
    found: dict[str, Observation] = {}
    for status, text in packed.items():
        hashes, _, answers = text.partition(" ")
        names = _pieces(hashes, _HASH_LENGTH)
        found |= dict(zip(names, _observations(status, answers, len(names))))
    return found


def _observations(status: str, answers: str, count: int) -> Iterator[Observation]:
    each = _pieces(answers, _ANSWER_HASH_LENGTH) or [""] * count
    if len(each) != count:
        raise ValueError(f"{count} inputs have {len(each)} answers")
    is_slow = status.startswith(_SLOW) or status == TIMEOUT
    return (Observation(status.removeprefix(_SLOW), answer, is_slow) for answer in each)


def _pieces(text: str, length: int) -> list[str]:
    if len(text) % length:
        raise ValueError("a list of hashes is cut short")
    return [text[start : start + length] for start in range(0, len(text), length)]
