"""A family is a named way of drawing an input, and a generator is all those of one operation."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any

from ringoracle.generation.input_limits import InputLimits
from ringoracle.generation.sampler import Sampler
from ringoracle.generation.steps import SizeStep
from ringoracle.rings import Matrix, Ring

Options = Mapping[str, Sequence[str]]  # an operation's own dimensions, each with its values
PLANTED: dict[str, Any] = {"scales": True, "plants": True}


@dataclass(frozen=True, eq=False)
class Family:
    """One value of the dimension `family`. `build` draws with a `Sampler`.

    It means something over the rings that it `suits`, and can be met `within` some limits. It is
    paired with every value of the other dimensions, but for those that it `ignores`; one that has a
    `count` is instead a list of so many cases, numbered by the sampler's `turn`. A list that
    `prefers` some rings is gone through over each of those alone. A `costly` family is left out of
    strategies, unless it is named.

    One that `scales` is also drawn past the ordinary sizes. There one that `plants` its certificate
    gets entries that would be too large for the provers.
    """

    name: str
    build: Callable[[Sampler], Any]
    suits: Callable[[Ring], bool] = lambda ring: True
    _: KW_ONLY
    within: Callable[[InputLimits], bool] = lambda limits: True
    ignores: tuple[str, ...] = ()
    needs_two: bool = False  # rows and columns
    count: Callable[[Sequence[Ring]], int] | None = None
    prefers: Callable[[Ring], bool] | None = None
    costly: bool = False
    scales: bool = False
    plants: bool = False
    takes_options: bool = False


@dataclass(frozen=True, eq=False)
class Generator:
    """How the inputs of one operation are drawn.

    `options` are its own dimensions, which its families read with `Sampler.option`. `form` is the
    normal form of the first matrix that its laws rest on, such as "hermite", and so the one to
    plant. `cost` says how many times dearer a case is to judge than such a form. `sparse` are the
    families for sides in the thousands. `own_steps` gives, for a ring, some limits and whether a
    run is deep, further steps and how many cases each has; `step_families` draw them, by kind.
    """

    families: Sequence[Family]
    form: str | None = None
    options: Callable[[Ring, InputLimits], Options] = lambda ring, limits: {}
    cost: int = 1
    sparse: Sequence[Family] = ()
    own_steps: Callable[[Ring, InputLimits, bool], Mapping[SizeStep, int]] = lambda *given: {}
    step_families: Mapping[str, Family] = field(default_factory=dict)


def scaling(name: str, *arguments: Any, **options: Any) -> Family:
    """A family that is drawn at every size."""
    return Family(name, *arguments, scales=True, **options)


def with_sides(least: int, *, any_rank: bool = False) -> Callable[[InputLimits], bool]:
    """The `within` of a family that needs so long a side, and perhaps `any_rank`."""

    def within(limits: InputLimits) -> bool:
        has_room = limits.max_side is None or limits.max_side >= least
        return has_room and not (any_rank and limits.asks_for_rank)

    return within


def cases(number: int) -> Callable[[Sequence[Ring]], int]:
    """The `count` of a family with as many cases over any rings."""
    return lambda rings: number


def any_rank(limits: InputLimits) -> bool:
    """The `within` of a family whose matrices lack full rank."""
    return not limits.asks_for_rank


def extended(
    families: Iterable[Family], finish: Callable[[Sampler, Any], Any], *, square: bool = False
) -> list[Family]:
    """The same families, with `finish` making each thing drawn into a whole input."""

    def extend(family: Family) -> Family:
        def build(s: Sampler) -> Any:
            s.square |= square
            drawn = family.build(s)
            drawn = s.regular(drawn) if isinstance(drawn, Matrix) else drawn
            s.begin_rest()
            return finish(s, drawn)

        ignores = (*family.ignores, "shape") if square else family.ignores
        return replace(family, build=build, ignores=ignores, takes_options=True)

    return list(map(extend, families))


def unplanted(families: Iterable[Family]) -> list[Family]:
    """The same families, for an input to which their certificates do not carry over."""
    return [replace(family, plants=False) for family in families]


def only(families: Iterable[Family], *names: str) -> list[Family]:
    """The families of these names."""
    return [family for family in families if family.name in names]


def without(families: Iterable[Family], *names: str) -> list[Family]:
    """The families of other names than these."""
    return [family for family in families if family.name not in names]
