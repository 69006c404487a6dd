"""LU decompositions and Jordan forms in a dialect."""

from dataclasses import replace

from ringoracle.conventions.translator import Translator, shaped
from ringoracle.operations import jordan, lu
from ringoracle.operations.jordan import Jordan
from ringoracle.operations.lu import Decomposition
from ringoracle.proof.forms import Forms
from ringoracle.proof.violation import Violations


class LuTranslator(Translator):
    """For `lu`, with its permutations on either side, and perhaps the promise of an echelon U."""

    keys = ("permutation", "upper")

    def meaning(self) -> str:
        """With the permutations on the dialect's side."""
        as_factors = "A = P·L·D⁻¹·U·Q, where a Q or D that is not given is I"
        return super().meaning() if self.dialect.permutation == "applied" else as_factors

    def into(self, answer: Decomposition) -> Decomposition:
        """The inverse of a permutation is its transpose."""
        if self.dialect.permutation == "applied":
            return answer
        return replace(answer, P=answer.P.T, Q=answer.Q and answer.Q.T)

    def standard(self, answer: Decomposition, forms: Forms) -> Decomposition:
        """With the permutations applied to A."""
        return self.into(answer)

    def laws(self, answer: Decomposition, forms: Forms) -> Violations:
        """Those of `lu`, and U is in echelon form if that is promised."""
        answer = shaped(answer, self.operation.axes(self.given))
        for violation in lu.laws(self.given, self.standard(answer, forms), forms):
            if self.dialect.permutation == "factor":
                violation = replace(
                    violation,
                    reason=violation.reason.replace("P·A", "P⁻¹·A").replace("A·Q", "A·Q⁻¹"),
                )
            yield violation
        if self.dialect.upper == "echelon":
            yield from lu.echelon_shape(answer.U)


class JordanTranslator(Translator):
    """For `jordan`. Its ones stay on their side as the implementation sees J, so transposing moves
    them. Reversing the order of the basis moves them back."""

    keys = ("ones",)

    def is_standard(self, answer: Jordan) -> bool:
        """Whether the ones are above the diagonal, once vectors are rows."""
        return (self.dialect.ones == "above") == (self.dialect.vectors == "rows")

    def into(self, answer: Jordan) -> Jordan:
        """With the ones on the dialect's side."""
        if self.is_standard(answer):
            return answer
        J, P = answer.J, answer.P
        return Jordan(J.with_rows(J.rows[::-1]).mirrored(), P and P.with_rows(P.rows[::-1]))

    def standard(self, answer: Jordan, forms: Forms) -> Jordan:
        """With the ones above the diagonal."""
        return self.into(shaped(answer, self.operation.axes(self.given)))

    def laws(self, answer: Jordan, forms: Forms) -> Violations:
        """Those of `jordan`, with the ones below the diagonal."""
        answer = shaped(answer, self.operation.axes(self.given))
        return jordan.laws(self.given, answer, forms, is_below=True)


TRANSLATORS: dict[str, type[Translator]] = {"lu": LuTranslator, "jordan": JordanTranslator}
