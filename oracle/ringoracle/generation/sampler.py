"""Sides, entries and elementary steps over one ring, at one combination of the dimensions."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from ringoracle.generation.draws import Draw, Item
from ringoracle.generation.elements import Elements, Integers
from ringoracle.generation.entry_sizes import SMALL, Denominators, EntrySize, has_fractions
from ringoracle.generation.input_limits import InputLimits, integers_in
from ringoracle.generation.layouts import FULL, MIXES, SHAPES
from ringoracle.generation.mixing import Mixing, Step, scaled
from ringoracle.generation.planted import Certificate, Scrambled
from ringoracle.rings import Domain, Element, Matrix, Order, Ring, Vector
from ringoracle.rings.residues import Residues

__all__ = ["Sampler", "scaled", "with_entry", "with_row"]

Entry = Callable[[], Element]
_TRIES = 30  # at an entry that is not zero, where it may be the only large one
_ROOMY_BITS = 12  # under a lower limit, even ordinary entries may reach it


def _tiny(draw: Draw) -> int:
    return draw.signed(2)


@dataclass(slots=True)
class Sampler:
    """All that a family draws with. One is made for each case.

    `sides`, `shape_name`, `size`, `mix` and `options` are the case's values of the dimensions, and
    `integer` and `degree` follow from `size`. A family may change any of them; `limits` overrule
    them. `turn` counts the earlier cases of the same family.

    In a case past the ordinary sizes, `is_large` is set, and `form` names the normal form that the
    operation's laws rest on. If it `needs_planting`, provers would take too long over its matrices.
    """

    draw: Draw
    elements: Elements[Element]
    limits: InputLimits
    turn: int
    seed: int
    sides: tuple[int, int]
    largest_side: int
    integer: Integers
    degree: int
    square: bool
    size: EntrySize = SMALL
    shape_name: str = "any"
    mix: str = "even"
    options: Mapping[str, str] = field(default_factory=dict)
    is_large: bool = False
    form: str | None = None
    cost: int = 1
    needs_planting: bool = False
    keeps_factors_smooth: bool = False
    planted: list[Certificate] = field(default_factory=list)
    _share: int = FULL
    _part: str = "first"
    _denominator: int = 0

    @property
    def ring(self) -> Ring:
        """The ring of the case."""
        ring: Ring = self.elements.ring
        return ring

    def in_turn(self, options: Sequence[Item]) -> Item:
        """The next of the options, for what a run must not leave to luck."""
        return options[self.turn % len(options)]

    def option(self, name: str, values: Sequence[str]) -> str:
        """The case's value of one of the operation's own dimensions, or else any of `values`."""
        return self.options.get(name) or self.draw.choice(values)

    def begin_rest(self) -> None:
        """Note that the first matrix has been drawn: the shape is spent, and the balance tips.
        Half of the time a large one is followed by shorter sides."""
        self._part, self.shape_name = "rest", "any"
        if self.is_large and self.draw.below(2):
            self.sides = 1, self.sides[1]

    @property
    def is_muted(self) -> bool:
        """Whether the balance keeps the entries of this part of the input small."""
        return self.options.get("balance") == f"small-{self._part}"

    # Sides

    def allowed(self, side: int) -> int:
        """The nearest side within the limits."""
        most = self.limits.max_side
        return max(self.limits.min_side, side if most is None else min(side, most))

    def side(self, least: int = 0) -> int:
        """One of the case's sides, and at least `least` if the limits allow."""
        low, high = self.sides
        return self.allowed(self.draw.between(max(low, least), max(high, least)))

    def shape(self, least: int = 0) -> tuple[int, int]:
        """A height and a width of the case's shape and side."""
        return self.fitted(*SHAPES[self.shape_name](self, least))

    def fitted(self, height: int, width: int) -> tuple[int, int]:
        """The nearest shape within the limits."""
        limits = self.limits
        height, width = self.allowed(height), self.allowed(width)
        low, high = sorted((height, width))
        if self.square or (limits.full_row_rank and limits.full_column_rank):
            return high, high
        if limits.full_row_rank:
            return low, high
        return (high, low) if limits.full_column_rank else (height, width)

    def height_for(self, width: int) -> int:
        """The height of a second matrix, whose width is settled."""
        height, limits = width if self.square else self.side(), self.limits
        if limits.right_side:
            return height
        height = min(height, width) if limits.full_row_rank else height
        return max(height, width) if limits.full_column_rank else height

    # Entries

    def entry(self) -> Element:
        """An entry of the case's size, or a smaller one where the mix or the balance says so."""
        share, size = 0 if self.is_muted else self._share, self.size
        if not share:
            return self.small()
        integer = self.integer if share == FULL else self._shortened
        if size is not SMALL and isinstance(self.elements.ring, Residues):
            return self.ring.from_int(integer(self.draw))
        degree = self.degree * share // FULL
        x = self._spelt(self.elements.element(self.draw, integer, degree), size.denominators)
        if size.degree is not None and len(x) <= degree:
            return self.ring.add(x, (self.ring.scalars.zero,) * degree + self.unit())
        return x

    def _shortened(self, draw: Draw) -> int:
        n = self.integer(draw)
        return n >> n.bit_length() * (FULL - self._share) // FULL

    def small(self) -> Element:
        """A small entry, whatever the case's size."""
        bound, bits = self.elements.usual_integer, self.limits.entry_bits
        bound = bound if bits is None or bits > bound.bit_length() else (1 << bits) - 1
        if isinstance(self.ring, Residues):
            return self.ring.from_int(self.draw.below(bound + 1))
        x = self.elements.element(self.draw, lambda draw: draw.signed(bound), min(1, self.degree))
        return self._spelt(x, "none")

    def _spelt(self, x: Element, denominators: Denominators) -> Element:
        """With these denominators in place of its own."""
        if isinstance(x, int) or not has_fractions(self.elements):
            return x
        if self.limits.integral:
            denominators = "none"
        return x if denominators == "some" else self._over(x, denominators)

    def _over(self, x: Element, denominators: Denominators) -> Element:
        if isinstance(x, tuple):
            return tuple([self._over(c, denominators) for c in x])
        if denominators == "none":
            return x if x.denominator == 1 else Fraction(x.numerator)
        if denominators == "unrelated" or not self._denominator:
            self._denominator = self.integer(self.draw) or 1
        return Fraction(x.numerator, self._denominator)

    def non_zero(self) -> Element:
        """An entry that is not zero."""
        return self.or_one(self.entry())

    def or_one(self, a: Element) -> Element:
        """a, or one in place of zero."""
        return self.ring.one if a == self.ring.zero else a

    def multiplier(self) -> Element:
        """An element small enough to be used many times over."""
        x = self.elements.element(self.draw, _tiny, min(1, self.degree))
        return self._spelt(x, "none" if self.is_large else "some")

    def unit(self) -> Element:
        """A small unit."""
        return self._spelt(self.elements.unit(self.draw), "some")

    def prime(self) -> Element:
        """A small prime or zero divisor; in a field, zero."""
        if self.elements.has_degree and self.limits.max_degree == 0:
            return self.ring.zero
        return self.elements.prime(self.draw)

    def smooth(self) -> Element:
        """A unit times a few small primes, or over a field just a unit."""
        primes = [self.or_one(self.prime()) for _ in range(self.draw.between(1, 2))]
        return self.ring.product([self.unit(), *primes])

    def vector(self, length: int, entry: Entry | None = None) -> Vector:
        """A row of entries, in the case's mix of sizes."""
        return self.matrix(1, length, entry).rows[0]

    def matrix(self, height: int, width: int, entry: Entry | None = None) -> Matrix:
        """A matrix of entries, in the case's mix of sizes. `entry` makes each one."""
        entry = entry or self.entry
        if self.mix == "even" or not height or not width:
            rows = tuple([tuple([entry() for _ in range(width)]) for _ in range(height)])
            return Matrix(self.ring, rows, width)
        (full, share), outer = MIXES[self.mix](self.draw, height, width), self._share

        def placed(i: int, j: int) -> Element:
            self._share = share(i, j)
            if (i, j) != full:
                return entry()
            tries = (entry() for _ in range(_TRIES))
            return next((x for x in tries if x != self.ring.zero), self.ring.zero)

        rows = tuple([tuple([placed(i, j) for j in range(width)]) for i in range(height)])
        self._share = outer
        return Matrix(self.ring, rows, width)

    def combinations(self, height: int, A: Matrix) -> Matrix:
        """Rows within the module of A. They are large if the balance kept A small."""
        if self._leaves_no_room(A):
            return A.with_rows(self.draw.choice(A.rows) for _ in range(height))
        is_large = self._part == "rest" and self.options.get("balance") == "small-first"
        return (
            self.regular(self.matrix(height, A.height, None if is_large else self.multiplier)) @ A
        )

    def _leaves_no_room(self, A: Matrix) -> bool:
        """Whether entries were drawn right up to their limit, so that sums would pass it."""
        limit = self.limits.entry_bits
        if limit is None or limit < _ROOMY_BITS or self.elements.characteristic:
            return False
        return any(n.bit_length() >= limit for n in integers_in(A.rows))

    def regular(self, A: Matrix, *, is_bound: bool = False) -> Matrix:
        """A, changed if need be to have the full rank and the shape that the limits ask for. After
        the first matrix, a right-hand side is spared unless it `is_bound`."""
        limits, n = self.limits, min(A.shape)
        is_free = self._part == "rest" and bool(limits.right_side) and not is_bound
        if self._part == "first" and (limits.triangular or limits.unit_diagonal):
            for i in range(n if limits.asks_for_rank else 0):
                is_kept = isinstance(self.ring, Domain) and A.rows[i][i] != self.ring.zero
                A = A if is_kept else with_entry(A, i, i, self.unit())
            A = limits.triangle(A)
        if not limits.asks_for_rank:
            return A
        for _ in range(3):
            if limits.admits_rank(A, is_right_side=is_free) or self._cannot_have_rank(A):
                return A
            pivot = self.non_zero if isinstance(self.ring, Domain) else self.unit
            rows = [(*v[:i], pivot(), *v[i + 1 :]) for i, v in enumerate(A.rows[:n])]
            A = A.with_rows([*rows, *A.rows[n:]])
        rows = [(*[self.ring.zero] * i, *v[i:]) for i, v in enumerate(A.rows[:n])]
        return self.mixed(A.with_rows([*rows, *A.rows[n:]]))

    def _cannot_have_rank(self, A: Matrix) -> bool:
        """Such as the row b of a system, which no limit is about."""
        rows, columns = self.limits.full_row_rank, self.limits.full_column_rank
        return (rows and A.height > A.width) or (columns and A.width > A.height)

    # Unimodular changes

    def mixing(self, n: int, *, sized: bool = False) -> Mixing:
        """A unimodular change of n rows whose matrix and inverse both have short entries. If it is
        `sized`, some multipliers are entries of the case's size and mix."""
        is_long = n > self.elements.usual_side
        sized = sized and self.size is not SMALL and n > 1
        steps = self._sweeps(n) if is_long else self._cycle(n)
        if sized and self.mix in ("one-entry", "one-row"):
            steps.append((0, self.non_zero(), n - 1))
        elif sized or (is_long and self.elements.has_degree):
            rows = self.draw.shuffled(range(n))
            multipliers = self.vector(n // 2, self.non_zero if sized else self.multiplier)
            middle = 2 * (n - 1) if is_long else n - 1
            steps[middle:middle] = zip(rows[::2], multipliers, rows[1::2])
        is_swelling = is_long and has_fractions(self.elements)
        unit = self.ring.from_int(self.draw.sign()) if is_swelling else self.unit()
        scaling = [(0, unit, 0)] if n else []
        return Mixing(tuple(self.draw.shuffled(range(n))), (*scaling, *steps))

    def _cycle(self, n: int) -> list[Step]:
        """Once round, so that every row is touched and the last meets all the others."""
        return [(i, self.or_one(self.multiplier()), (i - 1) % n) for i in range(n if n > 1 else 0)]

    def _sweeps(self, n: int) -> list[Step]:
        """Running sums fill a matrix, and differences fill its inverse. With multipliers of ±1,
        neither has entries much above n."""
        ring, steps = self.ring, []
        is_finite = not self.elements.has_unlucky
        for places in (range(1, n), range(n - 1, 0, -1), range(1, n)):
            rows = self.draw.shuffled(range(n))
            for t in places:
                q = self.unit() if is_finite else ring.from_int(self.draw.sign())
                steps.append((rows[t], q, rows[t - 1]))
        return steps

    def changed(
        self, A: Matrix, rows: Mixing | None = None, columns: Mixing | None = None
    ) -> Matrix:
        """A with its rows or columns mixed. A large case remembers how, as its certificate."""
        B = A if rows is None else rows.applied(A)
        B = B if columns is None else columns.applied(B.T).T
        if self.is_large:
            made = self.origin(A)
            by_rows = made.rows if rows is None else (*made.rows, rows)
            by_columns = made.columns if columns is None else (*made.columns, columns)
            self.planted.append(Scrambled(B, by_rows, by_columns))
        return B

    def origin(self, A: Matrix) -> Scrambled:
        """How this very matrix was made, as far as is remembered."""
        made = (each for each in self.planted if isinstance(each, Scrambled) and each.matrix is A)
        return next(made, Scrambled(A))

    def mixed(self, A: Matrix, *, sized: bool = False) -> Matrix:
        """U·A for a unimodular U, which is a `mixing`."""
        if self._leaves_no_room(A):
            return self.changed(A, Mixing(tuple(self.draw.shuffled(range(A.height)))))
        return self.changed(A, self.mixing(A.height, sized=sized))

    def mixed_columns(self, A: Matrix, *, sized: bool = False) -> Matrix:
        """A·V for a unimodular V."""
        # Transposing does not reverse products over an order, so V is made first.
        if isinstance(self.ring, Order):
            return A @ self.unimodular(A.width)
        if self._leaves_no_room(A):
            return self.changed(A, columns=Mixing(tuple(self.draw.shuffled(range(A.width)))))
        return self.changed(A, columns=self.mixing(A.width, sized=sized))

    def scrambled(self, A: Matrix, *, sized: bool = False) -> Matrix:
        """U·A·V, which has the invariant factors of A."""
        return self.mixed(self.mixed_columns(A, sized=sized and A.height == 1), sized=sized)

    def conjugated(self, A: Matrix, *, sized: bool = False) -> Matrix:
        """U·A·U⁻¹, over a commutative ring."""
        mixing = self.two_way_mixing(A.height, sized=sized)
        return self.changed(A, mixing, mixing.contragredient(self.ring))

    def two_way_mixing(self, n: int, *, sized: bool = False) -> Mixing:
        """A `mixing` whose inverse is applied too, and so must not divide if entries are whole."""
        mixing = self.mixing(n, sized=sized)
        if not (self.limits.integral or self.is_large):
            return mixing
        return Mixing(mixing.order, tuple((i, q, j) for i, q, j in mixing.steps if i != j))

    def unimodular(self, n: int) -> Matrix:
        """An n×n matrix with an inverse, both of short entries."""
        return self.mixed(Matrix.identity(self.ring, n))


def with_entry(A: Matrix, i: int, j: int, x: Element) -> Matrix:
    """A with x in row i and column j."""
    return with_row(A, i, (*A.rows[i][:j], x, *A.rows[i][j + 1 :]))


def with_row(A: Matrix, i: int, row: Vector) -> Matrix:
    """A with another row i."""
    return Matrix(A.ring, (*A.rows[:i], row, *A.rows[i + 1 :]), A.width)
