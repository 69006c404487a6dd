"""Inputs that several operations share."""

from dataclasses import dataclass
from typing import Annotated

from ringoracle.operations.fields import Grid, OverPrincipal, OverRing
from ringoracle.rings import Matrix


@dataclass(frozen=True)
class OneMatrix(OverPrincipal):
    A: Annotated[Matrix, Grid("r", "c")]


@dataclass(frozen=True)
class PerhapsSparse(OneMatrix):
    A: Annotated[Matrix, Grid("r", "c", sparse=True)]


@dataclass(frozen=True)
class TwoMatrices(OverRing):
    A: Annotated[Matrix, Grid("r", "c")]
    B: Annotated[Matrix, Grid("s", "c")]
