"""The papers' own methods, in the standard library and the oracle's ring arithmetic alone."""

from typing import Any

from ringoracle.rings import Matrix, parse_ring

from .hermite import hermite
from .smith import smith

_PIDS = ["ZZ", "QQ", "GF(p)", "QQ[x]", "GF(p)[x]", "O(d)"]


def greeting() -> dict[str, Any]:
    from importlib.metadata import version

    operations = {"hermite": _PIDS, "smith": _PIDS}
    return {
        "protocol": 1,
        "name": "pure",
        "version": version("ringoracle"),
        "operations": operations,
    }


def answer(request: dict[str, Any]) -> dict[str, Any]:
    ring, data = parse_ring(request["ring"]), request["input"]["A"]
    A = Matrix.of(ring, (map(ring.read, row) for row in data["rows"]), data["shape"][1])
    if request["operation"] == "hermite":
        H, U = hermite(A)
        return {"H": _write(H), "U": _write(U)}
    factors, U, V = smith(A)
    return {"factors": list(map(ring.write, factors)), "U": _write(U), "V": _write(V)}


def _write(A: Matrix) -> dict[str, Any]:
    return {"shape": list(A.shape), "rows": [list(map(A.ring.write, row)) for row in A.rows]}
