"""One small change to the source of the pure backend."""

from dataclasses import dataclass

from loading import SOURCES, Place


@dataclass(frozen=True)
class Mutant:
    """`name` holds no line number, so it outlasts edits elsewhere. `version` changes with the
    function. `statement` is where the innermost statement around the change begins."""

    name: str
    version: str
    statement: Place
    start: int
    end: int
    text: str

    @property
    def module(self) -> str:
        return self.statement[0]

    @property
    def function(self) -> str:
        return self.name.partition(":")[0]

    @property
    def source(self) -> str:
        original = SOURCES[self.module]
        return original[: self.start] + self.text + original[self.end :]
