"""Write the reference pages of the manual from the code: `python docs/make_reference.py`.

Prose comes from the docstring of the module that implements it, and tables from the code's own
tables, with their comments.
"""

import ast
import inspect
import re
from importlib import import_module
from pathlib import Path

import typer.main

from ringoracle import limits
from ringoracle.cli import app
from ringoracle.conventions import keys
from ringoracle.generation import input_limits
from ringoracle.generation.families import generator_of
from ringoracle.generation.large import size_steps
from ringoracle.operations import OPERATIONS
from ringoracle.rings import FAMILIES
from ringoracle_backends.external.findings import all_findings
from ringoracle_backends.external.findings.page import page as findings_page

MARK = "<!-- generated -->"
EXAMPLES = "The examples use `compute`, whose ring is `ZZ` unless it is given."
IMPORT = "```pycon\n>>> from ringoracle import compute\n```"
RING_MODULES = {
    "Integers": "integers",
    "Fields": "prime_field",
    "Extension fields": "extension_field",
    "Polynomials": "polynomials",
    "Imaginary quadratic integers": "quadratic",
    "Integers modulo m": "modular",
    "Boolean rings": "boolean",
    "Orders": "order",
    "What is refused": "names",
}


def prose(module, skip=1):
    """A module's docstring as Markdown, without its first paragraphs."""
    name = module if module.startswith("ringoracle") else f"ringoracle.{module}"
    paragraphs = inspect.getdoc(import_module(name)).split("\n\n")[skip:]
    return "\n\n".join(map(as_markdown, paragraphs))


def as_markdown(paragraph):
    if paragraph.startswith(">>>"):
        return f"```pycon\n{paragraph}\n```"
    if paragraph.startswith("    "):
        return f"```text\n{inspect.cleandoc(paragraph)}\n```"
    return re.sub(r"\n(?!- |\d\. ) *", " ", paragraph)


def comments(module):
    """By name, the comment after each assignment in a module, or above each key of a table."""
    source = inspect.getsource(module)
    after = re.findall(r"(?m)^ *(\w+)(?::[^=\n]+)? = .*?  # (.*)$", source)
    above = re.findall(r'(?m)((?:^    # .*\n)+)    "(\w+)": ', source)
    return dict(after) | {key: " ".join(text.replace("#", "").split()) for text, key in above}


def table(headings, rows):
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(x.replace('|', chr(92) + '|') for x in r)} |" for r in lines)


def code(names):
    return ", ".join(f"`{name}`" for name in names)


def commands():
    yield from ("# Commands", prose("cli"))
    for name, command in typer.main.get_command(app).commands.items():
        rows = [
            [code(" ".join(filter(None, [flag, p.metavar])) for flag in p.opts + p.secondary_opts)]
            if p.opts[0].startswith("-")
            else [code([p.metavar or p.name.upper()])]
            for p in command.params
        ]
        rows = [[*row, p.help or ""] for row, p in zip(rows, command.params)]
        text = "\n\n".join(map(as_markdown, inspect.cleandoc(command.help).split("\n\n")))
        yield from (f"## {name}", text, table(["argument", "meaning"], rows))


def operations():
    yield from (
        "# Operations",
        prose("operations", -2),
        f"{EXAMPLES} See also [the rings](rings.md).",
    )
    by_rings = {}
    for name, operation in OPERATIONS.items():
        lacks = [family for family in FAMILIES if family not in operation.families]
        rings = f"all but {code(lacks)}" if len(lacks) < 4 else code(operation.families)
        by_rings.setdefault(rings if lacks else "all", []).append(f"[`{name}`](#{name})")
    yield table(["rings", "operations"], [[k, ", ".join(x)] for k, x in by_rings.items()])
    yield from (IMPORT, "## Definitions")
    for name, operation in OPERATIONS.items():
        yield from (f"### {name}", prose(f"operations.{name.replace('-', '_')}", 0))
        if operation.aliases:
            yield f"It also goes by {code(operation.aliases)}."


def rings():
    yield from ("# Rings", prose("rings"), f"The families of rings are {code(FAMILIES)}.")
    yield from (EXAMPLES, IMPORT)
    for title, module in RING_MODULES.items():
        yield from (f"## {title}", prose(f"rings.{module}"))


def conventions():
    yield from (
        "# Conventions",
        prose("conventions", -2),
        "## Keys",
        "The first value is the default.",
    )
    rows = []
    for key, values in keys.KEYS.items():
        own = [name for name, each in OPERATIONS.items() if key in each.convention_keys]
        rows.append([code([key]), code(values), comments(keys)[key], code(own) or "all"])
    yield table(["key", "values", "meaning", "operations"], rows)
    presets = [[code([k]), code([x]) if x else "the defaults"] for k, x in keys.PRESETS.items()]
    yield from ("## Presets", table(["preset", "stands for"], presets))
    yield from ("## Spelling", prose("conventions.keys"))
    yield from ("## Vectors as columns", prose("conventions.translation", -2))
    yield from ("## The transforms of a Hermite form", prose("conventions.echelon", -2))


def limit_tables():
    yield from ("# Limits", "## Limits of a routine", prose("generation.input_limits"))
    values, said = {bool: "", int: "=N", str: "=…"}, comments(input_limits)
    rows = [[f"`{k}{values[kind]}`", said[k]] for k, kind in input_limits.LIMIT_TYPES.items()]
    yield table(["`--limit`", "every case has"], rows)
    rows = [[text, f"{getattr(limits, name):,}"] for name, text in comments(limits).items()]
    yield from ("## Sizes", prose("limits"), table(["what", "at most"], rows))


def inputs():
    yield from ("# Generated inputs", "## Dimensions", prose("generation.space"))
    yield prose("generation.boundaries")
    yield from ("## Families", "Most operations build their input around one of these matrices.")
    yield prose("generation.families.matrices")
    common = {
        family.name for family in import_module("ringoracle.generation.families.matrices").MATRICES
    }
    rows = []
    for name, operation in OPERATIONS.items():
        generator = generator_of(operation)
        own = dict.fromkeys(f.name for f in (*generator.families, *generator.sparse))
        rows += [[code([name]), text] for text in [code(x for x in own if x not in common)] if text]
    yield "They add families of their own, each of which is described in `generation/families/`."
    yield from (table(["operation", "its own families"], rows), "## Large cases")
    rows = []
    for name, family in (*(("smith", each) for each in FAMILIES[:-1]), ("multiply", "ZZ")):
        usual, deep = (
            [s.label for s in size_steps(OPERATIONS[name], family, input_limits.NO_LIMITS, effort)]
            for effort in ("default", "deep")
        )
        more = [label for label in deep if label not in usual]
        rows.append([f"`{name}` over `{family}`", "; ".join(usual), "; ".join(more)])
    yield from (prose("generation.large"), table(["for", "default", "`--effort deep` adds"], rows))
    yield from ("## Shrinking", prose("generation.shrinking"))


def backends():
    yield "# The backends"
    for name in ("pure", "sympy", "flint"):
        package = import_module(f"ringoracle_backends.{name}")
        files = sorted(Path(package.__file__).parent.glob("[a-z]*.py"))
        docstrings = (ast.get_docstring(ast.parse(file.read_text("utf-8"))) for file in files)
        firsts = (as_markdown(text.split("\n\n")[0]) for text in docstrings)
        yield from (f"## {name}", prose(package.__name__, 0))
        yield table(["file", "what it does"], [[code([f.stem]), x] for f, x in zip(files, firsts)])


def pages():
    """The text of each generated page, by its file's name."""
    makers = commands, operations, rings, conventions, inputs, backends
    blocks = {maker.__name__: maker() for maker in makers} | {"limits": limit_tables()}
    texts = {f"{name}.md": "\n\n".join(own) + "\n" for name, own in blocks.items()}
    texts["findings.md"] = findings_page(all_findings())
    return {name: f"{MARK}\n{text}" for name, text in texts.items()}


if __name__ == "__main__":
    for file_name, page in pages().items():
        Path(__file__).with_name(file_name).write_text(page, "utf-8")
