"""The translator of each operation that needs its own. A module here declares `TRANSLATORS`."""

from functools import cache

from ringoracle.conventions import diagonals, echelon, factors, modules, polynomials
from ringoracle.conventions.translator import Translator
from ringoracle.declarations import merged
from ringoracle.signature.operation import AnyOperation


class _TwoSided(Translator):
    exchanged = (("U", "V"),)


TRANSLATORS: dict[str, type[Translator]] = {
    "hermite": echelon.HermiteTranslator,
    "triangular": echelon.TriangularTranslator,
    "smith": diagonals.SmithTranslator,
    "skew": diagonals.SkewTranslator,
    "compound": factors.ConstructionTranslator,
    "symmetric-power": factors.ConstructionTranslator,
    "kronecker": factors.ConstructionTranslator,
    "homology": factors.HomologyTranslator,
    "determinantal-divisors": factors.DivisorsTranslator,
    "elementary-divisors": factors.PowersTranslator,
    "kernel": modules.generated_by("K"),
    "gcrd": modules.generated_by("D"),
    "lclm": modules.generated_by("M"),
    "saturation": modules.generated_by("S"),
    "ideal": modules.generated_by("basis"),
    "ideal-product": modules.generated_by("basis"),
    "solve": modules.generated_by("lattice"),
    "order-solve": modules.generated_by("lattice"),
    "sylvester": modules.MatrixEquationTranslator,
    "equivalent": _TwoSided,
    "charpoly": polynomials.CharpolyTranslator,
    "frobenius": polynomials.FrobeniusTranslator,
    "popov": polynomials.PopovTranslator,
}


@cache
def _translators() -> dict[str, type[Translator]]:
    return merged(__package__, "TRANSLATORS")


def translator_of(operation: AnyOperation) -> type[Translator]:
    """The operation's translator, which must know every key that is said to bear on it."""
    translator = _translators().get(operation.name, Translator)
    if missing := [key for key in operation.convention_keys if key not in translator.keys]:
        raise LookupError(f"no translator of {operation.name} knows {', '.join(missing)}")
    return translator
