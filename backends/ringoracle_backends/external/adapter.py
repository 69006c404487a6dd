"""What the adapters share: reading a request, finding its routine, and the protocol's loop."""

import json
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import dataclass
from typing import Any, TypeAlias, TypeVar

Json: TypeAlias = Any
Fields: TypeAlias = dict[str, Any]
Routine = TypeVar("Routine")
Routines: TypeAlias = dict[str, dict[str, Routine]]
"""By operation, and then by family of rings."""

FIELDS = ("QQ", "GF(p)")
POLYNOMIALS = ("QQ[x]", "GF(p)[x]")

sys.set_int_max_str_digits(0)


@dataclass(frozen=True)
class Ring:
    family: str
    modulus: int = 0

    @staticmethod
    def of(request: Json) -> "Ring":
        name = str(request["ring"])
        if match := re.fullmatch(r"GF\(([0-9]+)\)(\[x\]|)", name):
            return Ring(f"GF(p){match[2]}", int(match[1]))
        if match := re.fullmatch(r"ZZ/([0-9]+)", name):
            return Ring("ZZ/m", int(match[1]))
        return Ring("ZZ[i]" if name == "O(-1)" else name)


def over(families: tuple[str, ...], routine: Routine) -> dict[str, Routine]:
    return dict.fromkeys(families, routine)


def greeting_of(name: str, version: str, routines: Routines[Any], **declared: Json) -> Fields:
    operations = {operation: list(families) for operation, families in routines.items()}
    return {"protocol": 1, "name": name, "version": version, "operations": operations, **declared}


def routine_for(routines: Routines[Routine], request: Json) -> Routine:
    operation, family = request["operation"], Ring.of(request).family
    if family not in routines.get(operation, {}):
        raise NotImplementedError(f"the library has no {operation} over {family}")
    return routines[operation][family]


def inputs(request: Json, matrix: Callable[[Json], Any], vector: Callable[[Json], Any]) -> Fields:
    """The fields of the input, converted. Moduli that are all 0 are left out."""
    given = dict(request["input"])
    if all(m in ("0", [], ["0", "0"]) for m in given.get("moduli") or ()):
        given.pop("moduli", None)
    return {name: (matrix if isinstance(x, dict) else vector)(x) for name, x in given.items()}


def written(value: Any, element: Callable[[Any], Json]) -> Json:
    """An answer whose matrices and vectors are lists, with its elements spelt."""
    if type(value) is dict:  # a polynomial of SymPy's is a kind of dict
        return {name: written(part, element) for name, part in value.items()}
    if isinstance(value, list):
        return [written(part, element) for part in value]
    return value if isinstance(value, bool) else element(value)


def only(condition: object, what: str) -> None:
    """Keep to what the library documents."""
    if not condition:
        raise NotImplementedError(f"the library takes only {what}")


@contextmanager
def installed(package: str) -> Iterator[None]:
    try:
        yield
    except ModuleNotFoundError as error:
        raise ImportError(f"{error}; install it with `pip install {package}`") from None


def serve(
    greeting: Callable[[], Fields],
    answer: Callable[[Json], Fields],
    snippet: Callable[[Json], str],
) -> None:
    """As `ringoracle serve`, for an environment without the oracle's dependencies."""
    print(json.dumps(greeting()), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        reply = {"id": request["id"]}
        try:
            with redirect_stdout(sys.stderr):
                reply["snippet"] = snippet(request)
                reply["answer"] = answer(request)
        except NotImplementedError as error:
            reply["unsupported"] = str(error)
        except Exception as error:
            reply["error"] = f"{type(error).__name__}: {error}"
        print(json.dumps(reply), flush=True)
