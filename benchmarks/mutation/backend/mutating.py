"""The mutants of the pure backend: mutmut's operators, applied inside every function."""

import ast
import re
import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, takewhile

import libcst as cst
import libcst.matchers as match
from libcst.metadata import MetadataWrapper, WhitespaceInclusivePositionProvider
from loading import SOURCES, digest
from mutant import Mutant
from mutmut.mutation.mutators import OPERATORS_TYPE, mutation_operators

_TOKEN = re.compile(r" ?(?:\w+|[<>=!/*+\-&|]+|\S)")
_CONTEXT = 6  # tokens on each side of the change, in a name
_LONGEST = 60  # characters of the old or the new text, in a name
_CAST = match.Call(func=match.Name("cast"))


def all_mutants() -> list[Mutant]:
    return [m for pair in SOURCES.items() for m in mutants_of(*pair, mutation_operators)]


def mutants_of(module: str, source: str, operators: OPERATORS_TYPE) -> Iterator[Mutant]:
    """The mutation of the trusted core, in ../core, uses this too."""
    names = Counter[str]()
    wrapper = MetadataWrapper(cst.parse_module(source))
    spans = wrapper.resolve(WhitespaceInclusivePositionProvider)
    offsets = [0, *accumulate(map(len, source.splitlines(keepends=True)))]
    statements = _statements(source)
    for title, function in _functions(wrapper.module, f"{module}."):
        version = digest(wrapper.module.code_for_node(function))
        for node, changed in _mutations(function, operators):
            span = spans[node]
            start, end = (offsets[at.line - 1] + at.column for at in (span.start, span.end))
            text = _code(wrapper.module, changed, source[start:end])
            lines = slice(offsets[span.start.line - 1], offsets[span.end.line])
            after = source[lines.start : start] + text + source[end : lines.stop]
            name = f"{title}: {_change(source[lines], after)}"
            names[name] += 1
            name += f" #{names[name]}" if names[name] > 1 else ""
            place = module, statements[span.start.line]
            yield Mutant(name, version, place, start, end, text)


def _functions(parent: cst.CSTNode, prefix: str) -> Iterator[tuple[str, cst.FunctionDef]]:
    """All but the greeting, which chooses the cases and is no answer."""
    for node in parent.children:
        if isinstance(node, cst.ClassDef):
            yield from _functions(node.body, f"{prefix}{node.name.value}.")
        elif isinstance(node, cst.FunctionDef) and node.name.value != "greeting":
            yield prefix + node.name.value, node


def _mutations(
    node: cst.CSTNode, operators: OPERATORS_TYPE
) -> Iterator[tuple[cst.CSTNode, cst.CSTNode]]:
    """Decorators are left alone, and so are types, in annotations and in casts."""
    if isinstance(node, cst.Annotation | cst.Decorator):
        return
    if match.matches(node, _CAST):
        yield from _mutations(cst.ensure_type(node, cst.Call).args[1], operators)
        return
    for kind, _, operator in operators:
        if isinstance(node, kind):
            yield from ((node, changed) for changed in operator(node))
    for child in node.children:
        yield from _mutations(child, operators)


def _code(module: cst.Module, node: cst.CSTNode, replaced: str) -> str:
    code = module.code_for_node(node)
    if isinstance(node, cst.BaseCompoundStatement):
        return textwrap.indent(code, "".join(takewhile(" ".__eq__, replaced)))
    return code


def _statements(source: str) -> dict[int, int]:
    """The statement of each line. A function's default values belong to its first statement."""
    owners = {}
    for node in ast.walk(ast.parse(source)):  # outer before inner
        if isinstance(node, ast.stmt) and node.end_lineno:
            owner = node.body[0] if isinstance(node, ast.FunctionDef) else node
            owners |= dict.fromkeys(range(node.lineno, node.end_lineno + 1), owner.lineno)
    return owners


def _change(before: str, after: str) -> str:
    """Such as `range(1, m [+ → -] 1)`."""
    old, new = (_TOKEN.findall(" ".join(text.split())) for text in (before, after))
    head = shared(old, new)
    tail = shared(old[head:][::-1], new[head:][::-1])
    was, becomes = ("".join(v[head : len(v) - tail]).strip()[:_LONGEST] for v in (old, new))
    left, right = old[:head][-_CONTEXT:], old[len(old) - tail :][:_CONTEXT]
    return f"{''.join(left).strip()} ⟦{was} → {becomes}⟧ {''.join(right).strip()}".strip()


def shared(v: Sequence[str], w: Sequence[str]) -> int:
    """The length of the common beginning."""
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(v, w))))
