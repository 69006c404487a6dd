"""Certified forms: ask untrusted provers, and believe only what checks."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from typing import Any, TypeVar

from ringoracle import limits
from ringoracle.errors import NoForm, Unproved
from ringoracle.proof.certificates import hermite_certificate, smith_certificate
from ringoracle.proof.irreducibility import QQ_X
from ringoracle.proof.module import Module, ring_of
from ringoracle.proof.pivots import pivot_factors, pivots_certificate
from ringoracle.proof.primality import is_prime, valuation
from ringoracle.proof.questions import Offer, Provers, Question
from ringoracle.proof.ranks import is_shown_of_full_rank, rows_shown_independent
from ringoracle.proof.shapes import hermite_shape
from ringoracle.proof.smaller_forms import (
    basis_by_blocks,
    basis_with,
    is_very_tall,
    without_unit_pivots,
)
from ringoracle.proof.violation import Violation, Violations, brief
from ringoracle.proof.volume import volume_certificate
from ringoracle.rings import ZZ, Domain, Element, Matrix, Order, Vector
from ringoracle.rings.sparse import Sparse, as_sparse, is_mostly_zero, is_only_sparse

Result = TypeVar("Result")
_BY_VOLUME_FROM = 48  # rows


def _nothing(question: Question) -> Iterable[Offer]:
    return ()


class Forms:
    """All that has been proved for one case. Each method raises `Unproved` rather than guess.

    Offers `at_hand` cost no search, so they are tried before any question goes to the `provers`.
    """

    def __init__(self, provers: Provers, at_hand: Provers = _nothing) -> None:
        self._provers, self._at_hand = provers, at_hand
        self._proved: dict[Hashable, Any] = {}

    def with_at_hand(self, at_hand: Provers) -> "Forms":
        """The same store of what is proved, with other offers at hand for what is not yet."""
        return self._sharing(self._provers, at_hand)

    def without_provers(self) -> "Forms":
        """The same store, with nothing but what is at hand."""
        return self._sharing(_nothing, self._at_hand)

    def _sharing(self, provers: Provers, at_hand: Provers) -> "Forms":
        forms = Forms(provers, at_hand)
        forms._proved = self._proved
        return forms

    def once(self, compute: Callable[..., Result], *arguments: Hashable) -> Result:
        """`compute(*arguments, self)`, found once however many answers are judged."""
        key = (compute, arguments)
        if (known := self._proved.get(key)) is None:
            try:
                known = (compute(*arguments, self),)
            except Unproved as error:
                known = error
            self._proved[key] = known
        if isinstance(known, Unproved):
            raise known
        result: Result = known[0]
        return result

    def module(self, A: Matrix) -> Module:
        """The module of A's rows. Over an order, that of s(A), over the base."""
        return self.once(_module, A)

    def factors(self, A: Matrix) -> Vector:
        """A's invariant factors."""
        return self.once(_factors, A)

    def primes(self, ring: Domain, n: Element) -> tuple[Element, ...]:
        """The canonical primes that divide a non-zero n."""
        return () if ring.is_unit(n) else self.once(_primes, ring, n)

    def is_prime(self, ring: Domain, p: Element) -> bool:
        """Whether a canonical p is prime. A prover is asked only if that takes a witness."""
        try:
            return is_prime(ring, p, ())
        except Unproved:
            return self.primes(ring, p) == (p,)

    def certified(
        self, question: Question, check: Callable[[Any], Violations], what: str = ""
    ) -> Any:
        """The first prover's answer in which `check` finds nothing wrong and nothing missing.

        If there is none, the complaint names `what` was lacking, or else what the question sought.
        """
        for offer in (each for ask in (self._at_hand, self._provers) for each in ask(question)):
            try:
                violation = next(check(offer.answer), None)
            except Unproved:
                continue
            offer.report(violation)
            if violation is None:
                return offer.answer
        lack = NoForm if question.is_form else Unproved
        raise lack(f"no prover delivered a certificate of {what or question.sought}")


def _module(A: Matrix, forms: Forms) -> Module:
    if isinstance(A.ring, Order):
        A = A.ring.reduced(A)
    return Module(ring_of(A).basis(A, lambda M: forms.once(_hermite, M.without_zero_rows())))


def first_proved(*routes: Callable[[], Result]) -> Result:
    """The result of the first route that is not `Unproved`. If none is, the last says why.

    A quicker route never replaces a plainer one, for which a saved certificate may have the steps.
    """
    for route in routes[:-1]:
        with suppress(Unproved):
            return route()
    return routes[-1]()


def _hermite(A: Matrix, forms: Forms) -> Matrix:
    if next(hermite_shape(A), None) is None:
        return A
    if not (is_very_tall(A) or suits_volume(A)):
        return _hermite_by_transform(A, forms)
    return first_proved(
        lambda: _hermite_by_transform(A, forms.without_provers()),
        lambda: _hermite_without_transform(A, forms),
        lambda: _hermite_by_transform(A, forms),
    )


def _hermite_by_transform(A: Matrix, forms: Forms) -> Matrix:
    question = Question("hermite", (A,), ("U",), "a Hermite form", is_form=True)
    answer = forms.certified(question, lambda a: hermite_certificate(A, a.H, _given(a.U)))
    H: Matrix = answer.H
    return H.without_zero_rows()


def _hermite_without_transform(A: Matrix, forms: Forms) -> Matrix:
    if is_very_tall(A):
        return basis_by_blocks(A, lambda M: forms.once(_hermite, M))
    chosen = rows_shown_independent(A)
    if len(chosen) < _BY_VOLUME_FROM:
        raise Unproved("the rank may be too low for a proof by volume to pay")
    H = forms.once(_by_volume, A.select(chosen, range(A.width))).H
    others = A.select(sorted({*range(A.height)} - {*chosen}), range(A.width))
    return basis_with(H, others, lambda M: _hermite_by_transform(M, forms))


def suits_volume(A: Matrix) -> bool:
    """Whether a proof by volume may exist, and would be quicker than one by a transform."""
    return A.ring == ZZ and min(A.shape) >= _BY_VOLUME_FROM


def by_volume(A: Matrix, forms: Forms) -> Any:
    """A certified Hermite form of independent integer rows, with the bound that proves it."""
    if A.height > A.width or not is_shown_of_full_rank(A):
        raise Unproved("the rows are not shown to be independent")
    return _by_volume(A, forms)


def _by_volume(A: Matrix, forms: Forms) -> Any:
    question = Question("hermite-by-volume", (A,), (), "a Hermite form")
    return forms.certified(question, lambda answer: volume_certificate(A, answer.H, answer.T))


def pivoted(A: Matrix, forms: Forms) -> Any:
    """Certified pivots of A, with the core that they leave."""

    def check(answer: Any) -> Violations:
        return pivots_certificate(A, answer.pivots, answer.L, answer.R, answer.core)

    what = f"pivots that leave at most {limits.ENTRIES:,} entries of this sparse matrix"
    return forms.certified(Question("pivots", (A,), (), "sparse pivots"), check, what)


def sparse_or_dense(A: Matrix, sparse: Callable[[], Result], dense: Callable[[], Result]) -> Result:
    """The result of the route that suits A, or else of the other if A is held for it."""
    if is_only_sparse(A):
        return sparse()
    if is_mostly_zero(A):
        return first_proved(sparse, dense)
    return first_proved(dense, sparse) if isinstance(A, Sparse) else dense()


def _factors(A: Matrix, forms: Forms) -> Vector:
    def by_pivots() -> Vector:
        found = forms.once(pivoted, as_sparse(A))
        factors = pivot_factors(found.pivots, found.R) + _dense_factors(found.core, forms)
        return factors + (A.ring.zero,) * (min(A.shape) - len(factors))

    return sparse_or_dense(A, by_pivots, lambda: _dense_factors(A.dense(), forms))


def _dense_factors(A: Matrix, forms: Forms) -> Vector:
    return ring_of(A).invariant_factors(A, lambda M: forms.once(_smith, M))


def _smith(A: Matrix, forms: Forms) -> Vector:
    if not min(A.shape):
        return ()
    tall, wide = (A, A.T) if A.height > A.width else (A.T, A)
    if not (is_very_tall(tall) or suits_volume(wide)):
        return _smith_by_transforms(A, forms)
    return first_proved(
        lambda: _smith_by_transforms(A, forms.without_provers()),
        lambda: _smith_by_hermite(tall if is_very_tall(tall) else wide, forms),
        lambda: _smith_by_transforms(A, forms),
    )


def _smith_by_hermite(A: Matrix, forms: Forms) -> Vector:
    H = _hermite_without_transform(A, forms)
    core, ring = without_unit_pivots(H), A.ring
    others = _smith_by_transforms(core, forms) if core.height else ()
    zeros = (ring.zero,) * (min(A.shape) - H.height)
    return (ring.one,) * (H.height - core.height) + others + zeros


def _smith_by_transforms(A: Matrix, forms: Forms) -> Vector:
    def check(answer: Any) -> Violations:
        return smith_certificate(A, answer.diagonal, _given(answer.U), _given(answer.V))

    question = Question("smith", (A,), ("U", "V"), "a Smith form", is_form=True)
    factors: Vector = forms.certified(question, check).diagonal
    return factors


def _primes(ring: Domain, n: Element, forms: Forms) -> tuple[Element, ...]:
    def check(answer: Any) -> Violations:
        rest, witnesses = n, (answer.primality or (), answer.irreducibility or ())
        for p in dict(answer.powers):
            if ring.canonical(p) != p or not is_prime(ring, p, *witnesses):
                yield Violation("not-prime", f"{brief(ring, p)} is not a canonical prime")
            exponent, rest = valuation(ring, p, rest)
            if not exponent:
                yield Violation("powers", f"{brief(ring, p)} does not divide {brief(ring, n)}")
        if not ring.is_unit(rest):
            yield Violation("powers", f"the primes of {brief(ring, rest)} are missing")

    A = Matrix(ring, ((n,),), 1)
    want = "irreducibility" if ring == QQ_X else "primality"
    question = Question("elementary-divisors", (A,), (want,), "the primes")
    what = f"the prime factors of {brief(ring, n)}: factoring it would take too long"
    answer = forms.certified(question, check, what)
    return tuple(sorted(dict(answer.powers), key=lambda p: (ring.magnitude(p), p)))


def _given(witness: Matrix | None) -> Matrix:
    if witness is None:
        raise Unproved("the transform is missing")
    return witness
