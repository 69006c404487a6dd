"""Copies of the pure backend, imported from memory. The installed one is never changed."""

import ast
import hashlib
import json
import sys
from collections.abc import Mapping
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import CodeType, ModuleType

from ringoracle_backends import pure

Place = tuple[str, int]  # a module and a line
PACKAGE = Path(pure.__file__).parent
SOURCES = {path.stem: path.read_text("utf-8") for path in sorted(PACKAGE.glob("*.py"))}
_COPY = "pure_copy"
_REACHED = "__reached__"


def digest(*texts: str) -> str:
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()[:16]


def compiled(module: str, source: str | ast.Module) -> CodeType:
    return compile(source, module, "exec")


class Copy(MetaPathFinder, Loader):
    """One to a process. Instrumented code adds each statement that it begins to `reached`."""

    def __init__(self, codes: Mapping[str, CodeType]) -> None:
        self.reached: set[Place] = set()
        self._codes, self._modules = codes, list[ModuleType]()
        sys.meta_path.insert(0, self)
        self._answer = import_module(_COPY).answer

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        is_ours = name.partition(".")[0] == _COPY
        return ModuleSpec(name, self, is_package=name == _COPY) if is_ours else None

    def exec_module(self, module: ModuleType) -> None:
        self._modules.append(module)
        vars(module)[_REACHED] = self.reached.add
        exec(self._codes[module.__name__.partition(".")[2] or "__init__"], vars(module))

    def caches(self) -> list[object]:
        return [f for m in self._modules for f in vars(m).values() if hasattr(f, "cache_clear")]

    def reply(self, line: str) -> str:
        """As a worker would give it."""
        request = json.loads(line)
        try:
            return json.dumps({"id": request["id"], "answer": self._answer(request)})
        except NotImplementedError as error:
            return json.dumps({"id": request["id"], "unsupported": str(error) or "not implemented"})
        except Exception as error:
            return json.dumps({"id": request["id"], "error": f"{type(error).__name__}: {error}"})


def instrumented(module: str, source: str) -> CodeType:
    tree = ast.parse(source)
    for node in list(ast.walk(tree))[1:]:
        for part in ("body", "orelse", "finalbody"):
            if isinstance(block := getattr(node, part, None), list):
                setattr(node, part, [s for old in block for s in (_marker(module, old), old)])
    return compiled(module, tree)


def _marker(module: str, statement: ast.stmt) -> ast.stmt:
    return ast.parse(f"{_REACHED}({(module, statement.lineno)})").body[0]
