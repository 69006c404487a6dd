"""The mutants of one module: mutmut's, and some that leave out a law or a part of a condition."""

import ast
import re
from collections.abc import Iterator
from itertools import accumulate

import libcst as cst
from mutant import Mutant
from mutating import mutants_of, shared
from mutmut.mutation.mutators import mutation_operators

_OPPOSITES = {"all": "any", "any": "all", "min": "max", "max": "min"}
_WORDS = re.compile(r"\S \S")


def mutants_and_wordings(module: str, source: str) -> tuple[list[Mutant], int]:
    """The mutants to try, and the number of others, which lie within the text of a message."""
    mutants, spans = list(mutants_of(module, source, _OPERATORS)), _message_spans(source)
    tried = [m for m in mutants if not _is_wording(m, source, spans)]
    return tried, len(mutants) - len(tried)


def _deleted(statement: cst.Expr | cst.Raise | cst.Assert) -> Iterator[cst.CSTNode]:
    if not isinstance(statement, cst.Expr) or isinstance(statement.value, cst.Call):
        yield cst.Pass()
    elif isinstance(statement.value, cst.Yield):
        yield cst.Expr(cst.Yield(cst.From(cst.Tuple([]))))


def _one_operand(condition: cst.BooleanOperation) -> Iterator[cst.CSTNode]:
    for operand in (condition.left, condition.right):
        yield operand.with_changes(lpar=[cst.LeftParen()], rpar=[cst.RightParen()])


def _opposite(call: cst.Call) -> Iterator[cst.CSTNode]:
    if isinstance(call.func, cst.Name) and call.func.value in _OPPOSITES:
        yield call.with_changes(func=cst.Name(_OPPOSITES[call.func.value]))


# One change to each string is enough, so those of its case are left out.
_OPERATORS = [
    *(entry for entry in mutation_operators if entry[1] not in ("string.lower", "string.upper")),
    *((kind, "deletion", _deleted) for kind in (cst.Expr, cst.Raise, cst.Assert)),
    (cst.BooleanOperation, "operand", _one_operand),
    (cst.Call, "opposite", _opposite),
]


def _is_wording(mutant: Mutant, source: str, spans: list[range]) -> bool:
    old, new = source[mutant.start : mutant.end], mutant.text
    head = shared(old, new)
    tail = shared(old[head:][::-1], new[head:][::-1])
    first, last = mutant.start + head, mutant.end - tail - 1
    return any(first in span and last in span for span in spans)


def _message_spans(source: str) -> list[range]:
    lines = source.splitlines(keepends=True)
    starts = [0, *accumulate(map(len, lines))]

    def offset(line: int, byte: int) -> int:
        return starts[line - 1] + len(lines[line - 1].encode()[:byte].decode())

    return [
        range(offset(n.lineno, n.col_offset), offset(n.end_lineno or 0, n.end_col_offset or 0))
        for node in ast.walk(ast.parse(source))
        for n in _messages(node)
    ]


def _messages(node: ast.AST) -> list[ast.expr]:
    """What is raised, the reason of a violation, the names and values in one, and any phrase."""
    match node:
        case ast.Raise(ast.Call() as error):
            return [error]
        case ast.Call(ast.Name("Violation"), [_, reason]):
            return [reason]
        case ast.Call(ast.Name("product" | "unimodular" | "transform" | "generates"), arguments):
            return [a for a in arguments if _is_text(a)]
        case ast.Call(ast.Name("same_matrix"), [_, name, _, other, _]):
            return [name, other]
        case ast.keyword("yes" | "no" | "each" | "short", phrase):
            return [phrase]
        case ast.Call(ast.Name("brief" | "brief_size")):
            return [node]
        case ast.Constant(str(text)) if _WORDS.search(text):
            return [node]
    return []


def _is_text(node: ast.expr) -> bool:
    is_string = isinstance(node, ast.Constant) and isinstance(node.value, str)
    return is_string or isinstance(node, ast.JoinedStr)
