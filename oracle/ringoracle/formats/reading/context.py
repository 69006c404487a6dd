"""What the reader of a format is told about how a text is to be read."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from ringoracle.formats.reading.cells import MOST_CELLS, spaced
from ringoracle.formats.reading.elements import Elements
from ringoracle.formats.reading.lines import Line
from ringoracle.formats.reading.statements import Statements
from ringoracle.rings import Ring

Note: TypeAlias = Callable[[str], None]


@dataclass(frozen=True)
class Context:
    """`is_vector` says that only a list is wanted. `first_line` and `first_column` are the user's
    flags, if given. `comments` are those that have been passed so far.
    """

    elements: Elements
    stated: Statements
    comments: list[Line]
    note: Note
    is_vector: bool = False
    first_line: str | None = None
    first_column: str | None = None

    @property
    def ring(self) -> Ring:
        """The ring of the entries."""
        return self.elements.ring

    @property
    def symbols(self) -> tuple[str, ...]:
        """The names of the ring's variable, if it has one."""
        return self.elements.symbols

    def spaced(self, text: str, limit: int = MOST_CELLS) -> list[str]:
        """The entries of a row that has spaces between them."""
        return spaced(text, has_sums=bool(self.symbols), limit=limit)
