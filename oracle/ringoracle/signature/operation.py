"""What an operation is, and how one answer to it is judged."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, Generic, TypeVar

from ringoracle import limits
from ringoracle.errors import BadInput, TooMuchWork, Unproved
from ringoracle.proof.forms import Forms
from ringoracle.proof.violation import INEQUIVALENT, WITNESS, Violation, Violations
from ringoracle.rings import ZZ, Order, Ring
from ringoracle.signature.axes import Lengths, fit
from ringoracle.signature.fields import Grid, OverRing, fields
from ringoracle.signature.presentation import Presentation

Input = TypeVar("Input", bound=OverRing)
Answer = TypeVar("Answer")


class Abstained(Exception):
    """Raised where the answer is "undecided", although the oracle holds a proof."""


@dataclass(frozen=True, eq=False)
class Operation(Generic[Input, Answer]):
    """A question that can be put to a library, with all that the oracle knows of it.

    `laws` yields what is wrong with an answer of the right shapes, and nothing only if it is right.
    Just the first violation is read, so each law may rely on those before it. `reference` is the
    certified answer, without witnesses. `lengths` refuses an input that the operation does not
    take, and gives the axes of the answer that the input does not name.

    `meaning` is a sentence for vectors as rows, then one for columns if that differs. `aliases` are
    other names that people use. `near_names` mean it only over some rings or in some convention, so
    each is answered with its advice. `convention_keys` bear on it, besides `vectors`. An answer
    `is_unique` if, witnesses aside, no other is right. Under `vectors=columns` every matrix is
    transposed, and `change_sides` then gives the input or answer in which left and right have
    changed places.

    `nature` says how an answer is wrong, as one of `NATURES`, when it breaks a law even without its
    witnesses. An axis that comes from `lengths` may then have any length. `has_witness` says
    whether a right answer always has one; unless given, all but a "no" do. The reference of one
    that `is_searched` rests on a search with a fixed budget, which may leave it unproved. One
    that `is_partial` has no answer to some inputs, so no failure counts until one is certified.
    """

    name: str
    families: tuple[str, ...]
    input_type: type[Input]
    answer_type: type[Answer]
    laws: Callable[[Input, Answer, Forms], Violations]
    reference: Callable[[Input, Forms], Answer]
    witnesses: tuple[str, ...] = ()
    lengths: Callable[[Input], Lengths] = lambda given: {}
    _: KW_ONLY
    meaning: tuple[str, ...] = ()
    aliases: tuple[str, ...] = ()
    near_names: Mapping[str, str] = field(default_factory=dict)
    convention_keys: tuple[str, ...] = ()
    is_unique: bool = False
    change_sides: Callable[[Any], Any] = lambda record: record
    nature: Callable[[Input, Answer, Forms], str] = lambda given, answer, forms: INEQUIVALENT
    has_witness: Callable[[Input, Answer], bool] = lambda given, answer: not _is_no(answer)
    is_searched: bool = False
    is_partial: bool = False
    is_only_a_step: bool = False  # of a certificate, so that only provers are asked it
    has_sides: bool = True  # or else it reads the same under `vectors=columns`
    is_always_sparse: bool = False  # whether any adapter that reads sparse matrices is sent them
    suits_fractions: bool = False  # over QQ, a Hermite or Smith form is mostly the identity
    is_up_to_similarity: bool = False  # whether P·A·P⁻¹ has A's answer, and U·A·V need not
    right_side: str = ""  # the matrix, if any, that is the right-hand side of an equation
    presentation: Presentation = field(default_factory=Presentation)

    @property
    def first_field(self) -> str:
        """The one field that every answer must have."""
        record: Any = self.answer_type
        return fields(record)[0].name

    def require_ring(self, ring: Ring) -> None:
        """Refuse a ring that the operation is not defined over."""
        if ring.family not in self.families:
            rings = ", ".join(self.families)
            raise BadInput(f"{self.name} is not defined over {ring}; it takes {rings}")

    def validated(self, given: Input) -> Input:
        """The input, ready to be judged; or `BadInput`."""
        self.require_ring(given.ring)
        given, _ = fit(given, _ring_lengths(given.ring))
        self.lengths(given)
        return given

    def axes(self, given: Input) -> Lengths:
        """The length of every axis that the input settles."""
        return fit(given, _ring_lengths(given.ring))[1] | self.lengths(given)

    def require_room(self, given: Input, names: Iterable[str]) -> None:
        """Refuse to seek these fields of an answer, if one is a matrix past the limits."""
        record: Any = self.answer_type
        axes = self.axes(given)
        for each in fields(record):
            if each.name in names and isinstance(kind := each.kind, Grid) and not kind.sparse:
                height, width = (axes.get(axis or "", 0) for axis in (kind.rows, kind.columns))
                limits.require_dense(height, width, f"a dense {each.name}")

    def certified(self, given: Input, forms: Forms) -> Answer:
        """The reference answer; or `Unproved`."""
        self.require_room(given, [self.first_field])
        prove_ring(given.ring, forms)
        return forms.once(self.reference, given)

    def judge(self, given: Input, answer: Answer, forms: Forms) -> Violation | None:
        """What is wrong with the answer, or None once it is proved right; or `Unproved`."""
        violation = self._first_violation(given, answer, forms)
        if violation is None or violation.nature:
            return violation
        return replace(violation, nature=self.nature_of(given, answer, forms))

    def nature_of(self, given: Input, answer: Any, forms: Forms) -> str:
        """How an answer that breaks a law is wrong: one of `NATURES`, or "" if that is unproved."""
        bare = replace(answer, **dict.fromkeys(self.witnesses))
        try:
            if bare != answer and self._first_violation(given, bare, forms) is None:
                return WITNESS
            prove_ring(given.ring, forms)
            bare, _ = fit(bare, fit(given, _ring_lengths(given.ring))[1])
            return self.nature(given, bare, forms)
        except Abstained:
            return WITNESS
        except (BadInput, Unproved, TooMuchWork):
            return ""

    def _first_violation(self, given: Input, answer: Answer, forms: Forms) -> Violation | None:
        try:
            answer, _ = fit(answer, self.axes(given))
        except BadInput as error:
            return Violation("shape", str(error))
        prove_ring(given.ring, forms)
        return next(self.laws(given, answer, forms), None)


AnyOperation = Operation[Any, Any]

# A proof of primality holds for good, and is too dear to repeat for every case.
_proved_primes: set[int] = set()


def _is_no(answer: Any) -> bool:
    return getattr(answer, fields(answer.__class__)[0].name) is False


def prove_ring(ring: Ring, forms: Forms) -> None:
    """Raise `Unproved` unless the ring is what it claims. Its division may fail before that."""
    p = ring.assumed_prime
    if p is not None and p not in _proved_primes:
        if not forms.is_prime(ZZ, p):
            raise Unproved(f"{ring} is not what it claims: its modulus is not prime")
        _proved_primes.add(p)


def _ring_lengths(ring: Ring) -> Lengths:
    return {"k": ring.rank} if isinstance(ring, Order) else {}
