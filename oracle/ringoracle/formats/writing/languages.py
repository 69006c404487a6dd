"""The languages. In each, loading the file defines `cases`, and needs no package."""

from typing import Any

from ringoracle.formats.writing.language import Language
from ringoracle.rings import QQ, Matrix

_DECIMAL_BITS = 2_000  # Python may be set to refuse a decimal literal of 640 digits


def _has_numbers(A: Matrix) -> bool:
    return not isinstance(A.ring.zero, tuple)


class Python(Language):
    suffixes: tuple[str, ...] = (".py",)
    opening = "from fractions import Fraction\n\ncases = [\n"
    statement, closing = "    {},", "]\n"
    record_template, field_template = "{{{}}}", '"{}": {}'
    fraction_template = "Fraction({}, {})"
    flags = ("False", "True")

    def integer(self, n: int) -> str:
        return str(n) if n.bit_length() < _DECIMAL_BITS else hex(n)


class Sage(Python):
    suffixes = (".sage",)
    opening = "cases = [\n"
    fraction_template = "{}/{}"

    def matrix(self, A: Matrix) -> str:
        if not _has_numbers(A):
            return super().matrix(A)
        ring = "QQ" if A.ring == QQ else "ZZ"
        return f"matrix({ring}, {A.height}, {A.width}, {self.value(A.flattened())})"


class Gp(Language):
    suffixes = (".gp",)
    opening, statement, closing = (
        "cases = List();\n",
        "listput(cases, {});",
        "cases = Vec(cases);\n",
    )
    field_template, field_separator = '"{}", {}', "; "
    record_template = "Map([{}])"
    flags = ("0", "1")

    def record(self, data: dict[str, Any]) -> str:
        if len(data) > 1:
            return super().record(data)
        return f"Map({self._row(*data.items())})"

    def matrix(self, A: Matrix) -> str:
        if not A.height or not A.width:
            return f"matrix({A.height}, {A.width})"
        if A.height > 1:
            return f"[{'; '.join(map(self.joined, A.rows))}]"
        return f"Mat({self.value(A.rows[0])})" if _has_numbers(A) else self._row(A.rows[0])

    def _row(self, items: tuple[Any, ...]) -> str:
        """A matrix of one row. `Mat` would take a row of lists for a list of rows."""
        return f"matrix(1, {len(items)}, i, j, {self.value(items)}[j])"


class Gap(Language):
    suffixes = (".g", ".gap")
    opening, statement = "cases := [];;\n", "Add(cases, {});"
    record_template, field_template = "rec({})", "{} := {}"


class Magma(Language):
    suffixes = (".magma", ".mag")
    opening = (
        "Keyed := function(pairs)\n"
        "    keyed := AssociativeArray();\n"
        "    for pair in pairs do keyed[pair[1]] := pair[2]; end for;\n"
        "    return keyed;\n"
        "end function;\n"
        "cases := [* *];\n"
    )
    statement = "Append(~cases, {});"
    record_template, field_template = "Keyed([* {} *])", '<"{}", {}>'
    list_template = "[* {} *]"

    def matrix(self, A: Matrix) -> str:
        if not _has_numbers(A):
            return super().matrix(A)
        ring = "Rationals()" if A.ring == QQ else "Integers()"
        return f"Matrix({ring}, {A.height}, {A.width}, [{self.joined(A.flattened())}])"


class Julia(Language):
    suffixes = (".jl",)
    opening, statement = "cases = Dict{String, Any}[]\n", "push!(cases, {})"
    record_template, field_template = "Dict{{String, Any}}({})", '"{}" => {}'
    list_template, fraction_template = "Any[{}]", "{}//{}"

    def string(self, text: str) -> str:
        return super().string(text).replace("$", r"\$")

    def matrix(self, A: Matrix) -> str:
        if not _has_numbers(A):
            return super().matrix(A)
        element = "Rational{BigInt}" if A.ring == QQ else "BigInt"
        if A.height and A.width > 1:
            return f"{element}[{'; '.join(self.joined(row, ' ') for row in A.rows)}]"
        return f"reshape({element}[{self.joined(A.flattened())}], {A.height}, {A.width})"


class Mathematica(Language):
    suffixes = (".wl",)
    # Nothing vanishes from a list, so every case can end with a comma.
    opening, statement, closing = "cases = {\n", "  {},", "  Nothing\n};\n"
    record_template, field_template = "<|{}|>", '"{}" -> {}'
    list_template = "{{{}}}"
    flags = ("False", "True")


LANGUAGES: dict[str, Language] = {
    "python": Python(),
    "gp": Gp(),
    "gap": Gap(),
    "sage": Sage(),
    "magma": Magma(),
    "julia": Julia(),
    "mathematica": Mathematica(),
}
