"""Hermite and triangular forms in a dialect, with their transforms. Vectors are rows.

With `zeros=dropped`, `U` may be the whole unimodular matrix, as in PARI's A·U = [0 | H]. It may
instead be cut down with `H`, as Sage's is, and so may `U_inverse`. A square transform is whole, and
must be unimodular. One that is cut down is checked by its product. If both are given, `U` times
`U_inverse` must be that part of the identity.

Over `ZZ/m` a Howell form can have more vectors than A, so both are padded with zero vectors to
max(r, c). An answer that fits may leave the padding out, in any convention. Its transforms then act
on A as it is.
"""

from ringoracle.conventions import echelon_shapes as shapes
from ringoracle.conventions.translator import Misshapen, Translator, shaped
from ringoracle.operations.hermite import Hermite
from ringoracle.operations.triangular import Triangular
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product, unimodular
from ringoracle.proof.module import ring_of
from ringoracle.proof.module_laws import normal_form
from ringoracle.proof.violation import Violation, Violations
from ringoracle.rings import Matrix
from ringoracle.signature.axes import Unshaped


class HermiteTranslator(Translator):
    """For `hermite`. Reversing the rows and the columns of H takes last pivots to first ones.

    A Howell form may be padded to more rows than A has, and need not be if it fits. Where zero
    rows are dropped, U and its inverse may each be whole, or be cut down with H.
    """

    keys = ("pivot", "zeros", "units", "residues")

    def into(self, answer: Hermite) -> Hermite:
        """With the dialect's residues, zero rows and pivots. The transforms stay whole."""
        H, U, inverse = answer.H, answer.U, answer.U_inverse
        H, U, inverse = _reduced(H, U, inverse, shapes.pivots_of(H, "first"), self.dialect.residues)
        if self.dialect.zeros == "dropped":
            H = H.without_zero_rows()
        if self.dialect.pivot == "first":
            return Hermite(H, U, inverse)
        return Hermite(_upturned(H).mirrored(), U and _upturned(U), inverse and inverse.mirrored())

    def is_standard(self, answer: Hermite) -> bool:
        """Not if H leaves out the padding of a Howell form."""
        r, c = self.given.A.shape
        is_unpadded = answer.H.height == r != self.given.ring.hermite_height(r, c)
        return super().is_standard(answer) and not is_unpadded

    def standard(self, answer: Hermite, forms: Forms) -> Hermite:
        """H alone, with the columns of the standard input."""
        return Hermite(self._mirrored(self._form(answer.H)))

    def laws(self, answer: Hermite, forms: Forms) -> Violations:
        """H is a Hermite form of A in the dialect, and its transforms go with that very H."""
        H = self._form(answer.H)
        if self.dialect.zeros == "dropped" and H.without_zero_rows() != H:
            yield Violation("zeros-kept", "H has a zero row, but the convention drops them")
        U, inverse, n = self._transforms(H, answer.U, answer.U_inverse)
        A, I = self._mirrored(self.given.A).padded(n), Matrix.identity(H.ring, n)
        if U is not None:
            yield from product("U·A", U, A, *self._among(U.height, H))
        if inverse is not None and (U is None or U.height != n):
            yield from product("U_inverse·H", inverse, self._among(inverse.width, H)[1], "A", A)
        flaws = shapes.in_each_component(shapes.staircase, self.dialect, H)
        yield from _form_laws(self._mirrored(H), self.given.A, flaws, forms)
        if U is not None and inverse is not None:
            part = I.select(self._places(U.height, n), self._places(inverse.width, n))
            yield from product("U·U_inverse", U, inverse, "I", part)
        named = ("U", U), ("U_inverse", inverse)
        whole = [(name, M) for name, M in named if M and M.shape == I.shape]
        if len(whole) == 1 and not forms.module(self.given.A).is_free_of_rank(n):
            yield from unimodular(*whole[0])

    def _mirrored(self, M: Matrix) -> Matrix:
        return M if self.dialect.pivot == "first" else M.mirrored()

    def _places(self, count: int, n: int) -> range:
        """Where, among the n rows of the whole form, the dialect has the first `count`."""
        return range(count) if self.dialect.pivot == "first" else range(n - count, n)

    def _among(self, height: int, H: Matrix) -> tuple[str, Matrix]:
        """H with the zero rows that a transform of this size implies, and a name for that."""
        zeros = Matrix.zero(H.ring, height - H.height, H.width)
        whole = H.above(zeros) if self.dialect.pivot == "first" else zeros.above(H)
        return "H with its zero rows" if zeros.height else "H", whole

    def _form(self, H: Matrix) -> Matrix:
        A: Matrix = self.given.A
        if self.dialect.zeros == "dropped" and H.shape == (0, 0):
            return A.with_rows(())
        axes = {"c": A.width} | ({"n": A.height} if isinstance(H, Unshaped) and not A.width else {})
        return shaped(Hermite(H), axes).H

    def _transforms(
        self, H: Matrix, U: Matrix | None, inverse: Matrix | None
    ) -> tuple[Matrix | None, Matrix | None, int]:
        """U and its inverse with their shapes, and the number of rows of A that they act on."""
        r, k = self.given.A.height, H.height
        padded = self.operation.axes(self.given)["n"]
        if self.dialect.zeros == "kept":
            answer = shaped(Hermite(H, U, inverse), {"n": r if k == r else padded})
            return answer.U, answer.U_inverse, k
        if k > padded:
            raise Misshapen(f"the number of rows of H must be at most {padded}, not {k}")
        sides = [M.width for M in (U, inverse and inverse.T) if M]
        n = padded if padded in sides or (inverse and k > r) else r
        U = U and _cut_or_whole("U", U, k, n, n)
        return U, inverse and _cut_or_whole("U_inverse", inverse, n, k, n), n


class TriangularTranslator(Translator):
    """For `triangular`, whose pivots are last entries, and stand on the diagonal."""

    keys = ("units", "residues")

    def into(self, answer: Triangular) -> Triangular:
        """With the dialect's residues."""
        pivots = shapes.pivots_of(answer.H, "last")
        H, U, _ = _reduced(answer.H, answer.U, None, pivots, self.dialect.residues)
        return Triangular(H, U)

    def laws(self, answer: Triangular, forms: Forms) -> Violations:
        """H is a triangular form of A in the dialect, and U goes with that very H."""
        answer = shaped(answer, self.operation.axes(self.given))
        A, H, n = self.given.A, answer.H, max(self.given.A.shape)
        yield from product("U·A", answer.U, A.padded(n), "H", H.padded(n))
        flaws = shapes.in_each_component(shapes.triangle, self.dialect, H)
        yield from _form_laws(H.mirrored(), A.mirrored(), flaws, forms)
        if not forms.module(A.mirrored()).is_free_of_rank(n):
            yield from unimodular("U", answer.U)


def _form_laws(H: Matrix, A: Matrix, flaws: Violations, forms: Forms) -> Violations:
    """H, whose pivots are first entries, has no flaw of shape, and is a Howell basis of A's module
    but for units and residues. If so, it is as good a normal form as any other."""

    def all_flaws() -> Violations:
        yield from flaws
        module = forms.module(A)
        if module.first_outside(H) is not None or not shapes.has_pivots_of(H, module):
            yield Violation("not-normalised", "H does not have the pivots of the Howell form")

    return normal_form("H", H, A, all_flaws(), lambda: H, forms)


def _cut_or_whole(name: str, M: Matrix, height: int, width: int, n: int) -> Matrix:
    """A transform that is cut down to this shape, or is n×n."""
    cut = Matrix.zero(M.ring, height, width)
    if M.shape == (0, 0) and 0 in cut.shape:
        return cut
    allowed = dict.fromkeys([(max(height, n), max(width, n)), cut.shape])
    if M.shape not in allowed:
        shown = ["×".join(map(str, shape)) for shape in (*allowed, M.shape)]
        raise Misshapen(f"{name} must be {' or '.join(shown[:-1])}, not {shown[-1]}")
    return M


def _upturned(M: Matrix) -> Matrix:
    return M.with_rows(reversed(M.rows))


def _reduced(
    H: Matrix, U: Matrix | None, inverse: Matrix | None, pivots: shapes.Pivots, residues: str
) -> tuple[Matrix, Matrix | None, Matrix | None]:
    """A canonical form with other residues. The transforms follow each row operation."""
    if residues in ("canonical", "any"):
        return H, U, inverse
    ring = ring_of(H)
    rows = list((H if U is None else H.padded(U.height).beside(U)).rows)
    columns = [] if inverse is None else list(inverse.T.rows)
    for n, (i, j) in enumerate(pivots):
        for k, _ in pivots[:n]:
            x, pivot = rows[k][j], rows[i][j]
            q = ring.quotient(ring.sub(shapes.residue(ring, x, pivot, residues), x), pivot)
            rows[k] = ring.add_multiple(rows[k], q, rows[i])
            if columns:
                columns[i] = ring.add_multiple(columns[i], ring.neg(q), columns[k])
    return (
        H.with_rows(row[: H.width] for row in rows[: H.height]),
        U and U.with_rows(row[H.width :] for row in rows),
        inverse and inverse.with_rows(columns).T,
    )
