"""What people paste is read rightly by the command, or refused with advice that works."""

import json
import re
import shlex
from pathlib import Path

import pytest

from ringoracle.errors import BadInput
from ringoracle.formats.notation import aligned
from ringoracle.formats.reading import Document
from ringoracle.formats.values import read_matrix
from ringoracle.rings import ZZ, parse_ring
from support.in_process_command import kept_workers, output_of, run

SAVED_SCALAR = "# name: x\n# type: scalar\n5\n"
CONE = "amb_space 2\ncone 1\n1 2\n"
WRAPPED = "o1 = | 1\n     ------\n     2 |\n"
WRAPPED_TYPE = "              1        2\no1 : Matrix ZZ  <--- ZZ"


def records(name):
    lines = Path(__file__).with_name(name).read_text(encoding="utf-8").splitlines()
    return [pytest.param(record, id=record["what"]) for record in map(json.loads, lines)]


@pytest.fixture(scope="module", autouse=True)
def _workers():
    with kept_workers():
        yield


@pytest.fixture
def saved(folder):
    def saved(text):
        (folder / "A").write_text(text, encoding="utf-8")
        return "A"

    return saved


def answered(operation, *arguments):
    """The rows of the matrix that the certificate is about."""
    output_of("compute", operation, *arguments, "--certificate", "proof")
    case = json.loads(Path("proof").read_text(encoding="utf-8"))
    return list(map(list, read_matrix(case["input"]["A"], parse_ring(case["ring"])).dense().rows))


def advised_flags(message):
    advice = re.search(r"pass (--.*)", message)
    return [shlex.split(choice) for choice in advice[1].split(" or ")] if advice else []


@pytest.mark.parametrize("pasted", records("pasted.jsonl"))
def test_pasted_texts(pasted, saved):
    arguments = [saved(pasted["text"]), "--ring", pasted["ring"]]
    done = run("compute", "rank", *arguments)
    if done.returncode == 0:
        assert answered("rank", *arguments) == pasted["rows"]
        return
    assert pasted["may_refuse"], done.stderr
    assert (done.returncode, done.stdout, done.stderr.count("ringoracle:")) == (2, "", 1)
    if choices := advised_flags(done.stderr):
        assert pasted["rows"] in [answered("rank", *arguments, *flags) for flags in choices]


@pytest.mark.parametrize("shown", records("displays.jsonl"))
def test_what_the_real_programs_printed(shown):
    ring = parse_ring(shown["ring"])
    A = Document(shown["text"], ring_is_named=True).matrix(ring)
    assert A.dense() == read_matrix(shown["matrix"], ring)


@pytest.mark.parametrize(
    ("operation", "text", "choices"),
    [
        ("smith", "2 2\n1 2\n3 4", ["--first-line shape", "--first-line row"]),
        ("smith", "about 2,4,4\n1,2,3", ["--first-line header"]),
        ("smith", "t,1\n2,3", ["--first-line header", "--first-line row --ring QQ[x]"]),
        (
            "smith",
            "t,1\n2,t",
            ["--first-line header --ring QQ[x]", "--first-line row --ring QQ[x]"],
        ),
        ("smith", ",5,6\n7,1,2\n9,3,4", ["--first-line header"]),
        ("smith", "| 1 | 2 |\n|---|---|\n| 3 | 4 |", ["--first-line header", "--first-line row"]),
        ("smith", "id,a,b\n7,1,2\n9,3,4", ["--first-column labels", "--first-column entries"]),
        ("smith", "vertex,a,b\n2,1,2\n1,3,4", ["--first-column labels", "--first-column entries"]),
        ("smith", ",Unnamed: 0,a\n0,0,5\n1,1,6", ["--first-column labels"]),
        ("smith", "0,1,2\n5,6,7\n8,9,1", ["--first-line header", "--first-line row"]),
        ("smith", "Map\n0,1,2\n5,6,7\n8,9,1", ["--first-line header", "--first-line row"]),
        ("smith", "0,5,6\n1,7,8", ["--first-column labels", "--first-column entries"]),
        ("smith", ",k,a,b\nu,0,5,6\nv,1,7,8", ["--first-column labels", "--first-column entries"]),
        ("smith", "Year,2024\na,b,c\n1,2,3", ["--first-line header"]),
        ("smith", "2 2 4\n1 1 5\n1 2 6\n2 1 7\n2 2 8", ["--first-line row"]),
        ("smith", "matrix(R, [[1, 2]])", ["--ring ZZ"]),
        ("smith", "matrix(Zmod(12), [[1, 2]])", ["--ring ZZ/12"]),
        ("smith", "R.<t> = QQ[]\nmatrix(R, [[t, 2]])", ["--ring QQ[x]"]),
        ("smith", "matrix(ZZ['t'], [[t, 2]])", ["--ring QQ[x]"]),
        ("smith", "# over GF(9)\n1 2", ["--ring GF(9)"]),
        ("smith", "<1 x 2 integer matrix mod 7>\n[1 2]", ["--ring GF(7)"]),
        ("rank", "[Mod(1, 2), 0; 0, 1]", ["--ring GF(2)"]),
        ("smith", "[Mod(1, 2)*x, 0; 0, 1]", ["--ring GF(2)[x]"]),
        ("smith", "[x, Mod(1, 2); 0, 1]", ["--ring GF(2)[x]"]),
        ("smith", "[1, 2+3i; 0, 1]", ["--ring ZZ[i]"]),
        ("determinant", "[1/2, 0; 0, 1]", ["--ring QQ"]),
        # No flag would help these.
        ("smith", "about 2,4,4\n1,2.5,3", []),
        ("smith", "[Mod(1, 2), Mod(1, 3)]", []),
        ("smith", "[Mod(1, 4)*x, 1]", []),
        ("smith", "[i, 1/2]", []),
        ("lll", "[Mod(1, 2), 0; 0, 1]", []),
        ("lll", "[x, 0; 0, 1]", []),
    ],
)
def test_advice_works_when_it_is_followed(operation, text, choices, saved):
    done = run("compute", operation, saved(text))
    assert done.returncode == 2
    advised = advised_flags(done.stderr.splitlines()[-1])
    assert list(map(" ".join, advised)) == choices
    for flags in advised:
        assert answered(operation, "A", *flags)


@pytest.mark.parametrize("operation", ["hermite", "smith", "lll", "saturation"])
def test_a_rational_lattice_is_to_be_scaled(operation, saved):
    message = run("compute", operation, saved("[1/2, 1; 0, 2/3]")).stderr
    assert message.endswith("multiply every entry by 6\n") and "QQ" not in message
    assert answered(operation, saved("[6*1/2, 6*1; 6*0, 6*2/3]")) == [[3, 6], [0, 4]]


@pytest.mark.parametrize(
    ("ring", "text", "advice", "mended", "shape"),
    [
        ("QQ[x]", "1 a;a a^2", "put rows in [ ]", "[1 a;a a^2]", (2, 2)),
        ("GF(4)", "1 a;a a^2", "write * in products", "1*a;a*a^2", (1, 2)),
        ("GF(4)", "1 a;\na a^2;", "put rows in [ ]", "[1 a;\na a^2;]", (2, 2)),
        ("GF(4)", "[[1 a],[a a^2]]", "write commas", "[[1, a],[a, a^2]]", (2, 2)),
        ("QQ[x]", "[ x + 1  2 x ]", "write commas", "[ x + 1,  2 x ]", (1, 2)),
        (
            "QQ[x]",
            "[[[1], [2]]]\n[[[3], [4]]]",
            "brackets around",
            "[[[1], [2]], [[3], [4]]]",
            (2, 2),
        ),
        ("O(-3)", "[1 + i]", "write w", "[1 + w]", (1, 1)),
        ("ZZ", "matrix(R, [[1, 2]])", "write the ring", "matrix(ZZ, [[1, 2]])", (1, 2)),
        ("ZZ", "matrix(QQ, [[1/2, 2]])", "give it over ZZ", "matrix(ZZ, [[1, 4]])", (1, 2)),
        ("ZZ", "matrix(ZZ, [1, 2])", "a list of rows", "matrix(ZZ, [[1, 2]])", (1, 2)),
        ("ZZ", "Matrix([1, 2])", "a list of rows", "Matrix([[1], [2]])", (2, 1)),
        ("ZZ", "matrix([[1, 2]], 7)", "the list of rows alone", "[[1, 2]]", (1, 2)),
        ("ZZ", "matrix(ZZ, 3, [1, 2])", "give both", "matrix(ZZ, 1, 2, [1, 2])", (1, 2)),
        ("ZZ", "1,,3\n4,5,6", "write 0 for zero", "1,0,3\n4,5,6", (2, 3)),
        ("ZZ", "1,(4)", "drop the brackets", "1,4", (1, 2)),
        ("ZZ", "1\t2 000", "digits alone", "1\t2000", (1, 2)),
        ("ZZ", "1e22", "write out all its digits", str(10**22), (1, 1)),
        ("QQ", "1.5", "write a fraction, as 3/2", "3/2", (1, 1)),
        ("QQ[x]", "1/2x", "write * or brackets", "1/2*x", (1, 1)),
        ("QQ[x]", "1/2x", "write * or brackets", "(1/2)x", (1, 1)),
        ("ZZ", "[1 ... 3]", "print them all", "[1 2 3]", (1, 3)),
        ("ZZ", "  (1, 2) 5", "print it in full", "   0   5\n   0   0", (2, 2)),
        ("ZZ", "     [,1]\n[1,] 1e+15", "all its digits", f"     [,1]\n[1,] {10**15}", (1, 1)),
        ("ZZ", "Col 1 = [ 1 ] Col 3 = [ 2 ]", "with grind", "matrix([1,2])$", (1, 2)),
        ("ZZ", "# name: r\n# type: range\n1 3 1", "csvwrite", "1,2,3\n", (1, 3)),
        ("ZZ", SAVED_SCALAR * 2, "save the matrix alone", SAVED_SCALAR, (1, 1)),
        ("ZZ", CONE + "grading\n1 1", "keep just the one matrix", CONE, (1, 2)),
        ("ZZ", WRAPPED, 'the lines of ": Matrix"', WRAPPED + WRAPPED_TYPE, (1, 2)),
        ("ZZ", "[1;; 2]", "by rows", "[1 2]", (1, 2)),
        ("ZZ", "[[1,234, 5]]", "digits alone", "[[1234, 5]]", (1, 2)),
        ("ZZ", "[[1,234, 5]]", "space all commas", "[[1, 234, 5]]", (1, 3)),
        ("ZZ", "n,a\nu,1\nv,2\nTotal,3", "remove it", "n,a\nu,1\nv,2", (2, 1)),
        ("ZZ", "a,b,sum\n1,2,3", "remove it", "a,b\n1,2", (1, 2)),
        ("ZZ", "A =\n   1.0e+03 *\n   1.0000   0.0020", "mat2str", "ans = '[1000 2]'", (1, 2)),
        ("ZZ", "A =\n   1.0000e+05   2.0000e+00", "mat2str", "ans = [100001 2]", (1, 2)),
        ("QQ", r"\pmatrix{1\frac{1}{2}}", "one fraction", r"\pmatrix{\frac{3}{2}}", (1, 1)),
        ("QQ[x]", r"\pmatrix{x^12}", "in braces", r"\pmatrix{x^{12}}", (1, 1)),
        (
            "ZZ",
            "sage: A = matrix([[1, 2]])\nsage: A = A.T",
            "alone",
            "sage: A = matrix([[1, 2]])",
            (1, 2),
        ),
    ],
)
def test_a_text_that_is_mended_as_advised_is_read(ring, text, advice, mended, shape):
    with pytest.raises(BadInput, match=re.escape(advice)):
        Document(text).matrix(parse_ring(ring))
    assert Document(mended).matrix(parse_ring(ring)).shape == shape


@pytest.mark.parametrize(("ring", "text"), [("QQ[t]", "t 1\n0 t"), ("GF(3)[y]", "[λ, 1; 0, λ]")])
def test_any_one_name_is_the_variable(ring, text, saved):
    assert answered("smith", saved(text), "--ring", ring) == [[(0, 1), (1,)], [(), (0, 1)]]


def test_a_small_input_is_shown_as_it_was_read(saved):
    shown = output_of("compute", "smith", saved("matrix(c(1, 2, 3, 40), 2)"), "--ring", "Zmod(12)")
    assert "read A:\n  [1 3]\n  [2 4]\n" in shown
    A = Document("[1 2 3; 4 5 6]").matrix(ZZ)
    shown = output_of("compute", "hermite", saved("[1 2 3; 4 5 6]"), "--convention", "pari")
    assert "\n  ".join(["read A:", *aligned(A)]) in shown
    shown = output_of("compute", "homology", "--boundaries", "A", "--convention", "vectors=columns")
    assert "\n  ".join(["read ∂1:", *aligned(A)]) in shown
    assert "read A" not in output_of("compute", "smith", saved("7 " * 13))
