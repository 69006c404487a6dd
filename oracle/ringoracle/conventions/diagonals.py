"""Smith and skew forms in a dialect, with their transforms."""

from collections.abc import Sequence
from dataclasses import replace

from ringoracle.conventions.factor_lists import FactorList
from ringoracle.conventions.translator import Translator, shaped
from ringoracle.errors import Unproved
from ringoracle.operations.skew import Skew, blocks
from ringoracle.operations.smith import Smith
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import product, same_matrix, transform, unimodular
from ringoracle.proof.module_laws import two_sided_product
from ringoracle.proof.violation import Violation, Violations
from ringoracle.reductions.natures import non_zero
from ringoracle.reductions.systems import given_or_inverted
from ringoracle.rings import Domain, Matrix, Vector
from ringoracle.rings.sparse import Sparse, is_only_sparse


class SmithTranslator(Translator):
    """For `smith`. The transforms go with S if it is given, and otherwise with the factors.

    Where both are given, each need only be right on its own promise.
    """

    keys = ("zeros", "order", "length", "units", "diagonal", "chain")
    exchanged = (("U", "V"),)

    def into(self, answer: Smith) -> Smith:
        """With the factors listed, and the rows and columns of S arranged, as the dialect does."""
        A = self.given.A
        rows, columns = (self._sources(side) for side in A.shape)
        all_rows, all_columns = range(A.height), range(A.width)
        return Smith(
            None if answer.factors is None else self._listing().written(answer.factors, A.shape),
            answer.S and answer.S.select(rows, columns),
            answer.U and answer.U.select(rows, all_rows),
            answer.V and answer.V.select(all_columns, columns),
            answer.U_inverse and answer.U_inverse.select(all_rows, rows),
            answer.V_inverse and answer.V_inverse.select(columns, all_columns),
        )

    def laws(self, answer: Smith, forms: Forms) -> Violations:
        """The diagonal is A's as promised, and the transforms take A to that very diagonal."""
        A, listing, factors = self.given.A, self._listing(), answer.factors
        if factors is not None:
            yield from listing.length_laws(factors, A.shape)
        answer = shaped(answer, {"r": A.height, "c": A.width})
        diagonal = self._diagonal(answer)
        if answer.S is not None:
            S = self._matrix(diagonal)
            yield from same_matrix("not-diagonal", "S", answer.S, "the diagonal of factors", S)
        yield from listing.chain_laws(diagonal)
        if not is_only_sparse(A):
            yield from self._product_laws(answer, diagonal, forms)
        truth = self.operation.certified(self.given, forms).factors
        if factors is not None:
            yield from listing.value_laws(factors, listing.as_many(truth, factors), forms)
        yield from listing.value_laws(diagonal, truth, forms)
        if is_only_sparse(A) and answer != Smith(factors):
            raise Unproved("the factors are right, but A is too large for a witness to be checked")
        # det U divides every r×r minor of U·A·V, whose gcd is A's own: a unit, unless all are zero.
        rank = len(non_zero(A.ring, truth)) if isinstance(A.ring, Domain) else None
        yield from transform("U", answer.U, answer.U_inverse, implied=rank == A.height)
        yield from transform("V", answer.V, answer.V_inverse, implied=rank == A.width)

    def _product_laws(self, answer: Smith, diagonal: Vector, forms: Forms) -> Violations:
        U = given_or_inverted(answer.U, answer.U_inverse, forms)
        V = given_or_inverted(answer.V, answer.V_inverse, forms)
        is_placed = answer.S is not None or len(answer.factors or ()) == len(diagonal)
        if self.dialect.chain == "any" and not is_placed and (U or V):
            diagonal = self._with_zeros_placed(diagonal, U, V)
        if U is not None or V is not None:
            yield from two_sided_product(U, self.given.A, V, "S", self._matrix(diagonal), forms)

    def _with_zeros_placed(self, diagonal: Vector, U: Matrix | None, V: Matrix | None) -> Vector:
        """With no chain, a list of another length does not say where the zeros stand. They are
        where U·A has zero rows, or A·V zero columns."""
        A, zero = self.given.A, self.given.ring.zero
        lines = U @ A if U is not None else (A @ V).T if V is not None else A
        filled = {i for i, _, _ in lines.non_zero()}
        places, entries = self._places(lines.height), list(non_zero(A.ring, diagonal))
        if len(filled & {*places}) != len(entries):
            return diagonal
        return tuple(entries.pop(0) if i in filled else zero for i in places)

    def _listing(self) -> FactorList:
        return FactorList(self.dialect, self.given.ring)

    def _places(self, side: int) -> range:
        """The rows, or the columns, that the diagonal passes through."""
        n = min(self.given.A.shape)
        return range(side - n, side) if self.dialect.diagonal == "bottom-right" else range(n)

    def _sources(self, side: int) -> Sequence[int]:
        """The row, or column, of the standard S that the dialect has in each place."""
        places = self._places(side)
        diagonal = self._listing().ordered(tuple(range(len(places))))
        rest = range(len(places), side)
        return (*rest, *diagonal) if places.start else (*diagonal, *rest)

    def _diagonal(self, answer: Smith) -> Vector:
        """What the answer says stands on the diagonal, from the top."""
        listing, S, shape = self._listing(), answer.S, self.given.A.shape
        listed = listing.resized(answer.factors or (), min(shape))
        if S is None:
            return listed
        own = tuple(S.rows[i][j] for i, j in zip(*map(self._places, shape)))
        is_free = answer.factors is None or self.dialect.chain == "any"
        return own if is_free else listing.alike(listed, own)

    def _matrix(self, diagonal: Vector) -> Matrix:
        A = self.given.A
        return Sparse.listing(A.ring, zip(*map(self._places, A.shape), diagonal), A.shape).dense()


class SkewTranslator(Translator):
    """For `skew`. The blocks of the form are those of the factors as given, and then zeros."""

    keys = ("order", "units", "chain")

    def into(self, answer: Skew) -> Skew:
        """With the factors, and the pairs of rows of P, in the dialect's order."""
        ordered, P, n = self._listing().ordered, answer.P, len(answer.factors)
        pairs = (row for i in ordered(tuple(range(n))) for row in (2 * i, 2 * i + 1))
        P = P and P.select([*pairs, *range(2 * n, P.height)], range(P.width))
        return replace(answer, factors=ordered(answer.factors), P=P)

    def laws(self, answer: Skew, forms: Forms) -> Violations:
        """The factors are A's as promised, and P takes A to their very blocks."""
        answer, listing = shaped(answer, self.operation.axes(self.given)), self._listing()
        ring, A, factors, P = self.given.ring, self.given.A, answer.factors, answer.P
        yield from listing.chain_laws(factors)
        truth = self.operation.certified(self.given, forms).factors
        yield from listing.value_laws(factors, truth, forms)
        if ring.zero in factors:
            yield Violation("factors", "a factor is 0, but only those of the blocks are listed")
        if P is not None:
            yield from product("P·A·Pᵀ", P @ A, P.T, "the form", blocks(ring, factors, A.width))
        yield from unimodular("P", P)

    def _listing(self) -> FactorList:
        return FactorList(self.dialect, self.given.ring)
