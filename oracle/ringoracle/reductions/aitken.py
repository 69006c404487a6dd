"""Aitken's rule (1928), shared by compounds, symmetric powers and Kronecker products.

Each construction is multiplicative, so it may be applied to the Smith forms of its inputs. That
gives a diagonal of products, whose Smith form sorts the exponents of each prime separately.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, Generic, TypeVar

from ringoracle import limits
from ringoracle.proof.forms import Forms
from ringoracle.proof.identities import same_list, same_matrix
from ringoracle.proof.primality import valuation
from ringoracle.proof.shapes import divisor_chain
from ringoracle.proof.violation import INEQUIVALENT, UNNORMALISED, Violations
from ringoracle.reductions.coprime import coprime_basis
from ringoracle.reductions.natures import diagonal_nature
from ringoracle.rings import PIDS, Element, Matrix, Vector
from ringoracle.signature.axes import Lengths
from ringoracle.signature.fields import Grid, Many, Natural, OverDomain, Scalar
from ringoracle.signature.operation import Operation


@dataclass(frozen=True)
class Power(OverDomain):
    """A matrix, and the order m of the power or compound to take of it."""

    A: Annotated[Matrix, Grid("r", "c")]
    m: Annotated[int, Natural()]

    @property
    def matrices(self) -> tuple[Matrix, ...]:
        """The matrices that the construction starts from."""
        return (self.A,)


@dataclass(frozen=True)
class Constructed:
    """The invariant factors of the constructed matrix, and perhaps that matrix."""

    factors: Annotated[Vector, Many(Scalar(), "diagonal")]
    matrix: Annotated[Matrix | None, Grid("height", "width")] = None


Input = TypeVar("Input", bound=OverDomain)


@dataclass(frozen=True)
class Construction(Generic[Input]):
    """A multiplicative construction on an input with `matrices` and `m`.

    Given one list for each matrix, `choose` gives the entries that each product takes, and `side`
    counts those choices from the lists' lengths. `build` makes the matrix by its definition.
    """

    choose: Callable[[Sequence[Sequence[Any]], int], Iterable[Sequence[Any]]]
    side: Callable[[Sequence[int], int], int]
    build: Callable[[Input], Matrix]

    def operation(
        self, name: str, input_type: type[Input], meaning: str
    ) -> Operation[Input, Constructed]:
        """The operation that asks for this construction and its invariant factors."""
        return Operation(
            name,
            PIDS,
            input_type,
            Constructed,
            self.laws,
            self.reference,
            lengths=self.lengths,
            meaning=(meaning,),
            convention_keys=("zeros", "order", "length", "units"),
            is_unique=True,
            nature=self.nature,
        )

    def lengths(self, given: Any) -> Lengths:
        """The shape of the constructed matrix. Refuses one with too many factors."""
        limits.at_most(limits.POWER, given.m * len(given.matrices), "factors in each product")
        height, width = (self.side(s, given.m) for s in zip(*(A.shape for A in given.matrices)))
        limits.at_most(limits.FACTORS, min(height, width), "invariant factors")
        return {"height": height, "width": width, "diagonal": min(height, width)}

    def factors(self, given: Any, forms: Forms) -> Vector:
        """The invariant factors, from those of the inputs."""
        ring = given.ring
        chains = [[e for e in forms.factors(A) if e != ring.zero] for A in given.matrices]
        primes = coprime_basis(ring, [e for chain in chains for e in chain])
        rank = self.side([len(chain) for chain in chains], given.m)

        def exponents(p: Element) -> list[int]:
            own = [[valuation(ring, p, e)[0] for e in chain] for chain in chains]
            return sorted(map(sum, self.choose(own, given.m)))

        @cache
        def factor(powers: tuple[int, ...]) -> Element:
            return ring.canonical(ring.product(map(ring.power, primes, powers)))

        non_zero = map(factor, zip(*map(exponents, primes))) if primes else [ring.one] * rank
        return (*non_zero, *[ring.zero] * (self.lengths(given)["diagonal"] - rank))

    def reference(self, given: Input, forms: Forms) -> Constructed:
        """The factors, and the matrix if it is small."""
        sides = self.lengths(given)
        height, width = sides["height"], sides["width"]
        is_small = height * width <= limits.BUILT_ENTRIES and max(height, width) <= limits.SQUARE
        matrix = forms.once(self._built, given) if is_small else None
        return Constructed(forms.once(self.factors, given), matrix)

    def laws(self, given: Input, answer: Constructed, forms: Forms) -> Violations:
        """The matrix is the definition's, and the factors are its own."""
        if answer.matrix is not None:
            matrix = forms.once(self._built, given)
            yield from same_matrix("matrix", "matrix", answer.matrix, "the definition", matrix)
        yield from divisor_chain(given.ring, answer.factors)
        yield from same_list("factors", given.ring, answer.factors, forms.once(self.factors, given))

    def nature(self, given: Any, answer: Constructed, forms: Forms) -> str:
        """How the factors differ from the true ones. The matrix has no other right form."""
        nature = diagonal_nature(given.ring, answer.factors, forms.once(self.factors, given), forms)
        if nature == UNNORMALISED and answer.matrix is not None:
            return nature if answer.matrix == forms.once(self._built, given) else INEQUIVALENT
        return nature

    def _built(self, given: Input, forms: Forms) -> Matrix:
        sides = self.lengths(given)
        shape = sides["height"], sides["width"]
        # An empty result may have a vast product on the way to it.
        return Matrix.zero(given.ring, *shape) if 0 in shape else self.build(given)
