"""A routine: one way in which an implementation does one operation."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ringoracle.conventions import Convention, Dialect, input_into
from ringoracle.errors import BadInput
from ringoracle.formats.case import Case
from ringoracle.formats.protocol import write_request
from ringoracle.formats.ring_names import Rings, includes
from ringoracle.generation.input_limits import InputLimits
from ringoracle.rings import ExtensionField, Json
from ringoracle.rings.sparse import Sparse
from ringoracle.signature.fields import given, matrices_in


@dataclass(frozen=True)
class Routine:
    """The unit that is judged, reported, selected and accepted as known.

    `name` is empty for what a greeting lists under `operations`. `rings` maps each claimed ring or
    family to the greeting's spelling of it. `limits` are the greeting's under those of the run, and
    `imposed` are the run's alone.
    """

    implementation: str
    name: str
    operation: str
    rings: Mapping[Rings, Json]
    convention: Convention
    limits: InputLimits
    imposed: InputLimits
    reads_sparse: bool = False
    needs_rows: bool = False
    is_backend: bool = False

    @property
    def plain_name(self) -> str:
        """NAME, if it is `NAME [STYLE]`: another way of calling that routine."""
        return self.name.rpartition(" [")[0] if self.name.endswith("]") else ""

    def claims(self, rings: Rings) -> bool:
        """Whether it claims this ring, or all of this family."""
        return any(includes(claimed, rings) for claimed in self.rings)

    def takes(self, case: Case) -> bool:
        """Whether a case of its operation and rings is within its limits, and can be put to it."""
        return self.limits.admits(case.input) and self.can_be_shown(case)

    def can_be_shown(self, case: Case) -> bool:
        """A function gets a list of rows, which cannot tell 0×3 from 0×0."""
        if not self.needs_rows:
            return True
        return all(A.height for A in matrices_in(input_into(self.dialect(case), case.input)))

    def dialect(self, case: Case) -> Dialect:
        """Its convention, as that applies to the case."""
        return self.convention.dialect(self.operation, case.ring)

    def held(self, case: Case) -> Case:
        """The case with dense matrices, unless it reads sparse ones; or `BadInput`."""
        if self.reads_sparse and (self.is_backend or case.operation.is_always_sparse):
            return case
        try:
            return _dense(case)
        except BadInput as error:
            if self.reads_sparse:
                return case
            raise BadInput(f'its greeting lacks "sparse", and {error}') from None

    def request(self, case: Case, want: tuple[str, ...] = ()) -> dict[str, Json]:
        """The case as it is sent; or `BadInput`, if it cannot be `held`."""
        dialect = self.dialect(case)
        want += ("input",) if dialect.inputs == "kept" and "snippet" not in want else ()
        request = write_request(self.held(case), dialect, want, self.name)
        if isinstance(case.ring, ExtensionField):
            return request  # only the long name says what f is
        # The greeting's own spelling, which for O(-1) may be ZZ[i].
        return request | {"ring": self.rings.get(case.ring) or request["ring"]}


def _dense(case: Case) -> Case:
    dense = {f.name: part.dense() for f, part in given(case.input) if isinstance(part, Sparse)}
    return replace(case, input=replace(case.input, **dense)) if dense else case
