"""The bridge between the protocol and a system that has a language of its own.

A case becomes a *snippet*: statements that set up the ring and assign the input's fields, and then
the routine's code, which assigns the answer's fields. The system runs that very text.
"""

from .adapter import Adapter
from .interpreter import Interpreter
from .notation import Notation, Output
from .python_library import PythonLibrary

__all__ = ["Adapter", "Interpreter", "Notation", "Output", "PythonLibrary"]
