"""Matrices as people have them: typed, saved from a spreadsheet, or printed by another system."""

from ringoracle.formats.reading.documents import FIRST_COLUMNS, FIRST_LINES, Document, as_vector
from ringoracle.formats.reading.elements import Elements

__all__ = ["FIRST_COLUMNS", "FIRST_LINES", "Document", "Elements", "as_vector"]
