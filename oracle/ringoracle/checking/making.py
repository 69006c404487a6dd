"""Generated cases that one process makes and another judges."""

import io
import pickle
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ringoracle.checking.batches import Batch, Generated
from ringoracle.formats.case import Case
from ringoracle.formats.ring_names import family_of
from ringoracle.operations import OPERATIONS
from ringoracle.rings import Matrix, Ring, parse_ring


@dataclass(frozen=True)
class ToMake:
    """A job's task of making a batch's cases, and judging none."""

    batch: Generated

    def made(self) -> "Made":
        """The same batch, with its cases."""
        batch, stream = self.batch, io.BytesIO()
        _Pickler(stream).dump([(case.id, case.input, case.tags) for case in batch.cases()])
        return Made(batch.source, batch.seed, batch.indices, batch.is_extra, stream.getvalue())


@dataclass(frozen=True)
class Made(Generated):
    """A batch whose cases have been made already."""

    pickled: bytes = b""

    def cases(self) -> Iterator[Case]:
        """Its cases."""
        operation, made = OPERATIONS[self.source.operation], pickle.loads(self.pickled)
        return (Case(name, operation, given, tags=tags) for name, given, tags in made)


def to_make(batch: Batch) -> ToMake | None:
    """The task, if the batch is generated. An order has no name to be sent by."""
    if isinstance(batch, Generated) and family_of(batch.source.rings) != "order":
        return ToMake(batch)
    return None


class _Pickler(pickle.Pickler):
    """A ring goes by its name, so that the other process uses the one that it has."""

    def reducer_override(self, value: Any) -> Any:
        if type(value) is Matrix:  # a dataclass with slots looks up its fields for each copy
            return Matrix, (value.ring, value.rows, value.width)
        return (parse_ring, (value.name,)) if isinstance(value, Ring) else NotImplemented
