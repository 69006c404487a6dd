"""Each format reads as the matrix that it shows, and what could be misread is refused."""

from fractions import Fraction

import pytest

from ringoracle.errors import BadInput
from ringoracle.formats.reading import Document
from ringoracle.rings import ZZ, parse_ring

ROWS = ((1, -2, 3), (4, 5, 0))
MARKET = "%%MatrixMarket matrix "


def read(text, ring="ZZ", first_line=None):
    return Document(text, first_line).matrix(parse_ring(ring))


@pytest.mark.parametrize(
    "text",
    [
        "[1,-2,3;4,5,0]",
        "%7 = [1, -2, 3;\n 4, 5, 0]",
        "%1 = \n[1 -2 3]\n\n[4  5 0]\n",
        "[1, 4; -2, 5; 3, 0]~",
        "A = [1 -2 3; 4 5 0];",
        "A =\n[1 -2 3\n 4 5 0]",
        "BigInt[1 -2 3; 4 5 0]",
        "2\n3\n1 -2 3 \n4 5 0 \n",
        "2\n3\n1 -2 3 \n4 5 0 \nequations\n",
        "2×3 Matrix{Int64}:\n 1  -2  3\n 4   5  0",
        "[[1,-2,3],[4,5,0]]",
        '[\n  ["1", "-2", "3"],\n  [4, 5, 0],\n]',
        "((1, -2, 3), (4, 5, 0))",
        "[(1, -2, 3), (4, 5, 0)]",
        "m := [ [ 1, -2, 3 ], \n  [ 4, 5, 0 ] ];;",
        "[ [ 1, -\\\n2, 3 ], [ 4, 5, 0 ] ]",
        "Matrix([\n[1, -2, 3],\n[4,  5, 0]])",
        "Out[3]: \nsp.Matrix([[1, -2, 3], [4, 5, 0]])",
        "array([[ 1, -2,  3],\n       [ 4,  5,  0]], dtype=object)",
        "np.array([[ 1., -2.,  3.],\n [ 4.,  5.,  0.]], dtype=float32)",
        "[[np.int64(1), np.int64(-2), 3], [4, 5, 0]]",
        "[[ 1 -2\n   3]\n [ 4  5\n   0]]",
        "{{1, -2, 3}, {4, 5, 0}}",
        "Out[1]= {{1, -2, 3}, {4, 5, 0}}",
        "[ 1 -2  3]\n[ 4  5  0]",
        "[[1 -2 3]\n[4 5 0]\n]",
        "[1, -2, 3]\n[4,  5, 0]",
        "fmpz_mat(2, 3, [1, -2, 3, 4, 5, 0])",
        "matrix(ZZ, 2, 3, [1, -2, 3, 4, 5, 0])",
        "Matrix(Integers(), 2, 3, [1, -2, 3, 4, 5, 0]);",
        "2 3\n1 -2 3\n4 5 0",
        "Boundary map:\n2 3\n1 -2 3\n4 5 0",
        "2 3  1 -2 3 4 5 0",
        "2 3\n1 -2 3 4 5 0",
        "2 3\n1\n-2\n3\n4\n5\n0",
        "# a comment\n2 3\n1 -2 3  # and another\n\n4 5 0",
        "2 3 M\n1 1 1\n1 2 -2\n1 3 3\n2 2 5\n2 1 4\n0 0 0\n",
        MARKET + "coordinate integer general\n% note\n2 3 5\n1 1 1\n1 2 -2\n1 3 3\n2 1 4\n2 2 5",
        MARKET + "array real general\n2 3\n1\n4\n-2.0\n5e0\n3\n0",
        '{"shape": [2, 3],\n "rows": [["1", "-2", "3"], [4, 5, 0]]}',
        "1,-2,3\r\n4,5,0\r\n",
        "1;−2;3,0;\n\n4;5;0;\n;;;",
        "1\t-2\t3\n4\t5\t0",
        "1,\t-2,\t3\n4,\t5,\t0",
        "\t1\t-2\t3\n\t4\t5\t0",
        '"1","-2","3"\n"4","5","0"',
        "sep=;\nMy matrix;;\n\nx;y;z\n1;-2;3\n4;5;0",
        "Exported,2024-01-02\n1,-2,3\n4,5,0",
        ",0,1,2\n0,1,-2,3\n1,4,5,0",
        '"","V1","V2","V3"\n"1",1,-2,3\n"2",4,5,0',
        "name,a,b,c\nfirst,1,-2,3\nsecond,4,5,0",
        "a,b,c,note\n1,-2,3,checked\n4,5,0,",
        "```\n1 -2 3\n4 5 0\n```",
        "a,b,c\n1,-2,3\n4,5,0",
        "# name: A\n# type: relations\n1 -2 3\n4 5 0",
        "(1 -2 3)\n(4 5 0)",
        "1 & -2 & 3 \\\\ 4 & 5 & 0",
        "\\begin{bmatrix} 1 & -2 & 3 % first\n\\\\ 4 & \\phantom{-}5 & 0 \\end{bmatrix}",
        ">>> import numpy as np\n>>> A = np.array([[1, -2, 3],\n...     [4, 5, 0]])\n>>> A",
        "sage: A = matrix(ZZ, [[1, -2, 3],\n....: [4, 5, 0]])\nsage: A\n[ 1 -2  3]\n[ 4  5  0]",
        "sage: B.transpose()\n[ 1 -2  3]\n[ 4  5  0]",
        "julia> A = [1 -2 3; 4 5 0]\n2×3 Matrix{Int64}:\n 1  -2  3\n 4   5  0",
        "> A <- rbind(c(1, -2, 3),\n+ c(4, 5, 0))",
        "DomainMatrix([[1, -2, 3], [4, 5, 0]], (2, 3), ZZ)",
        "reshape([1, 4, -2, 5, 3, 0], 2, 3)",
        "<1, 4 | -2, 5 | 3, 0>",
        "<1, -2, 3; 4, 5, 0>",
        "/* a cone */\namb_space 3\ncone transpose 2\n1 4\n-2 5\n3 0\nHilbertBasis",
        "amb_space auto\ncone\n[[1 -2 3]\n[4 5 0]]",
        "amb_space 2\nvertices 2 sparse\n1:1 2:-2 3:3;\n1:4 2:5;",
        "# a b c\n1 -2 3\n4 5 0",
        "# from the 5x5 chessboard complex\n1 -2 3\n4 5 0",
        "# A is 2x3\n1 -2 3\n4 5 0",
        "A =\n\n  2×3 int32 matrix\n\n   1  -2   3\n   4   5   0",
        "1.000 -2.000 3.000\n4.000 5.000 0.000",
        "1.000000000000000000e+00 -2.000000000000000000e+00 3e0\n4.0 5. -0.0",
    ],
)
def test_every_spelling_is_the_same_matrix(text):
    assert read(text).rows == ROWS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_saved_files(tmp_path, encoding, end):
    (path := tmp_path / "A.csv").write_bytes(f"1,−2,3{end}4,5,0{end}".encode(encoding))
    assert read(path).rows == ROWS


def test_windows_1252_may_be_in_words_but_never_makes_an_entry(tmp_path):
    (path := tmp_path / "A.csv").write_bytes("Größe;Öl;c\n1;-2;3\n4;5;0 # é".encode("cp1252"))
    assert read(path).rows == ROWS
    for text in "–1;–2\n3;4", "2²;1\n3;4", "1\xa0000;1\n3;4":
        path.write_bytes(text.encode("cp1252"))
        with pytest.raises(BadInput):
            read(path)


@pytest.mark.parametrize(
    ("text", "shape"),
    [
        ("[;]", (0, 0)),
        ("[]", (0, 0)),
        ("[[], []]", (2, 0)),
        ("matrix(0,3)", (0, 3)),
        ("Matrix(0, 3, [])", (0, 3)),
        ("array([], shape=(0, 3), dtype=int64)", (0, 3)),
        ("Mat(5)", (1, 1)),
        ("Mat([1,2])", (1, 2)),
        ("Mat([1,2]~)", (2, 1)),
        ("[1;2]", (2, 1)),
        ("[1, 2,\n 3, 4]", (1, 4)),
        ("7", (1, 1)),
        ("[[  3,  2,858],\n [100,-17,  2]]", (2, 3)),
        ("2 1\n3 4", (2, 2)),
        ("2,2\n1,2\n3,4", (3, 2)),
    ],
)
def test_shapes(text, shape):
    assert read(text).shape == shape


@pytest.mark.parametrize(
    ("kind", "body", "rows"),
    [
        ("array integer symmetric", "2 2\n1\n2\n3", ((1, 2), (2, 3))),
        ("array integer skew-symmetric", "2 2\n5", ((0, -5), (5, 0))),
        ("coordinate pattern symmetric", "2 2 2\n2 1\n2 2", ((0, 1), (1, 1))),
    ],
)
def test_symmetric_files_store_half(kind, body, rows):
    assert read(f"{MARKET}{kind}\n{body}").rows == rows


def test_a_hermitian_file_conjugates():
    A = read(MARKET + "coordinate complex hermitian\n2 2 1\n2 1 3 4", "ZZ[i]")
    assert A.rows == (((0, 0), (3, -4)), ((3, 4), (0, 0)))


def test_a_sparse_file_stays_sparse_until_it_is_asked_for_dense():
    A = Document("100000 90000 M\n7 9 -1\n0 0 0").as_stored(ZZ)
    assert (A.shape, list(A.non_zero())) == ((100000, 90000), [(6, 8, -1)])
    with pytest.raises(BadInput, match="past the limit of 4,000,000 entries"):
        A.dense()


@pytest.mark.parametrize(
    ("ring", "text", "row"),
    [
        ("ZZ", "2^61 - 1, 4/2, -2^2, 1e3", (2**61 - 1, 2, -4, 1000)),
        ("QQ", "[1/2, Fraction(-2, 4), 3//4]", (Fraction(1, 2), Fraction(-1, 2), Fraction(3, 4))),
        ("GF(7)", "[1/2, Mod(9, 7), -1]", (4, 2, 6)),
        ("GF(7)", "nmod_mat(1, 2, [3, 4], 7)", (3, 4)),
        ("QQ[x]", "x^2+1, x**2 + 1, x² + 1", ((1, 0, 1),) * 3),
        ("QQ[x]", "[x^2 + 1   -x   x - 1]", ((1, 0, 1), (0, -1), (-1, 1))),
        ("QQ[x]", "{{2 x, (x - 1)(x + 1), x/2}}", ((0, 2), (-1, 0, 1), (0, Fraction(1, 2)))),
        ("QQ[x]", "[[[1, 0, 2], [], 3]]", ((1, 0, 2), (), (3,))),
        ("GF(3)[x]", "Mat([Mod(1, 3)*x^2 + Mod(2, 3), (x+1)^3])", ((2, 0, 1), (1, 0, 0, 1))),
        ("ZZ[i]", "2+3i, 2 - 3*I, (1+2j), i^2", ((2, 3), (2, -3), (1, 2), (-1, 0))),
        ("ZZ[i]", "[[ 1. +2.j  3.-10.j]]", ((1, 2), (3, -10))),
        ("O(-19)", "1 + 2ω, w^2", ((1, 2), (-5, 1))),
        ("QQ[x]", "x - 10, x/20", ((-10, 1), (0, Fraction(1, 20)))),
        ("cyclic(2) over GF(2)[x]", "(x, 0)", (((0, 1), ()),)),
        ("Bool(3)", "5 7 0", (5, 7, 0)),
        ("butson", "(1, 0, 2) (0, 1, 0)", ((1, 0, 2), (0, 1, 0))),
        ("butson", "[(1, 0, 2), (0, 1, 0)]", ((1, 0, 2), (0, 1, 0))),
        ("butson", "[[[1, 0, 2], [0, 1, 0]]]", ((1, 0, 2), (0, 1, 0))),
        ("cyclic(2) over GF(2)[x]", "(x + 1, 0)", (((1, 1), ()),)),
    ],
)
def test_typed_elements(ring, text, row):
    assert read(text, ring).rows == (row,)


@pytest.mark.parametrize(
    ("ring", "text", "message"),
    [
        ("ZZ", "", "empty"),
        ("ZZ", "a,b\n", "no entries follow"),
        ("QQ", "1 2 3\n4 1.5 6", 'line 2, entry 2: "1.5" is a decimal'),
        ("ZZ", "9007199254740993.0", "too large to be exact"),
        ("ZZ", "1e22", "too large to be exact"),
        ("ZZ", "1.23457E+11", "lost its last digits"),
        ("ZZ", "1/2", "--ring QQ"),
        ("ZZ", "x,x^2\n1,2", "--ring 'QQ[x]'"),
        ("ZZ", "2+3i", "--ring 'ZZ[i]'"),
        ("ZZ", "[Mod(1, 7), 2]", "--ring 'GF(7)'"),
        ("ZZ", "matrix(GF(7), [[1, 2]])", "--ring 'GF(7)'"),
        ("ZZ", "nmod_mat(1, 2, [3, 4], 7)", "--ring 'GF(7)'"),
        ("ZZ", "transpose([[1, 2]])", "line 1"),
        ("ZZ", "[[1, 2]].T", "not part of a matrix"),
        ("GF(7)", "14/7", "no inverse"),
        ("QQ", "1/0", "divides by zero"),
        ("QQ[x]", "t^2+1,x\n1,2", "one variable, not t and x"),
        ("QQ[x]", "1/2x", "two ways"),
        ("QQ[x]", "1/x", "not an element"),
        ("QQ[x]", "x,y\n1,2", "--first-line header"),
        ("O(-3)", "2+3i", "there is no i"),
        ("Bool(2)", "4", "not a mask"),
        ("butson", "1 0 0", "3 coordinates"),
        ("ZZ", "2 2\n1 2\n3 4", "--first-line shape or --first-line row"),
        ("ZZ", "about 2,4,4\n1,2,3", "--first-line header"),
        ("ZZ", "A = 1 2 3\n4 5 6", "line 1"),
        ("ZZ", "1 2 3\n\n4 5", "line 3: the rows are ragged"),
        ("ZZ", "[[1, 2],\n [3]]", "line 2: the rows are ragged"),
        ("ZZ", "[1, 2;\n\n 3]", "line 3: the rows are ragged"),
        ("ZZ", "3 3\n1 2 3\n4 5 6", "9 entries, but 6"),
        ("ZZ", "2 3\n1 2\n3 4 5 6", "line 2: the rows are ragged"),
        ("ZZ", "1\t\t3\n4\t5\t6", "line 1, entry 2: the entry is empty"),
        ("ZZ", "1\t2 000\n3\t4 000", "has a space"),
        ("ZZ", "1,0;0,0", "comma"),
        ("ZZ", "Matrix([1, 2, 3])", "a column to SymPy"),
        ("ZZ", "t,t\n1,2", "there is no t"),
        ("ZZ", "1,,3\n4,5,6", "empty"),
        ("ZZ", "a,b,c\n1,2,\n4,5,", "empty"),
        ("ZZ", "a,b,c\n,2,3\n4,5,6", "line 2, entry 1: the entry is empty"),
        ("ZZ", "#N/A,2,3\n4,5,6", "line 1"),
        ("ZZ", "NaN,NaN\n4,5", "line 1"),
        ("ZZ", "1,2\n(4),5", "accountant"),
        ("ZZ", "1,2\n4-,5", "line 2"),
        ("ZZ", "1,2\n2024-01-02,5", "date"),
        ("ZZ", '1,"16,000"', "comma"),
        ("ZZ", "1,000\n2,000", "thousands"),
        ("ZZ", "1;16.000", "thousands"),
        ("ZZ", "1 16\xa0000", "line 1"),
        ("ZZ", "a  b\n0  1  2\n1  3  4", "number the rows"),
        ("ZZ", "2×30 Matrix{Int64}:\n 1  2  …  9\n 3  4     8", "left out"),
        ("ZZ", "3\n2\n1 2\n3 4", "the number of rows is given as 3"),
        ("ZZ", "1\n2\n1 2\ninequalities\n1\n2\n3 4\nequations", "line 4: the rows are ragged"),
        ("ZZ", "[[1 2 ... 9]\n [1 2 ... 9]]", "left out"),
        ("ZZ", "[[1, 2], [3, 4]", "never closed"),
        ("ZZ", "[[1, 2]]\n[[3, 4]]", "more than one matrix"),
        ("ZZ", "2 2 M\n1 1 5", "cut short"),
        ("ZZ", "2 2 M\n1 1 5\n1 1 6\n0 0 0", "line 3: the entry at (1, 1) is given twice"),
        ("ZZ", "2 2 M\n0 1 5\n0 0 0", "counted from 1"),
        ("ZZ", MARKET + "coordinate integer general\n2 2 2\n1 1 5", "1 of its 2"),
        ("ZZ", MARKET + "coordinate integer symmetric\n2 2 2\n2 1 5\n1 2 6", "twice"),
        ("ZZ", MARKET + "array integer general\n1 1\n5\n6", "line 4: there is more"),
        ("ZZ", "# 3x3 matrix\n1 2 3\n4 5 6", "rows is given as 3"),
        ("ZZ", "1 2 3\n4 5 6\n% rows: 3", "rows is given as 3"),
        ("ZZ", "# 3 3\n1 2 3\n4 5 6", "rows is given as 3"),
        ("ZZ", "[[1, 2]]  # mod 7", "GF(7)"),
        ("ZZ", "Matrix(3, 2, [[1, 2, 3], [4, 5, 6]])", "given as 3×2"),
        ("ZZ", "30 x 30 dense matrix over Integer Ring", "left out"),
        ("ZZ", "array([[300]], dtype=uint8)", "not of the type uint8"),
        ("ZZ", "DiagonalMatrix(Integers(), [1, 2])", "line 1"),
        ("ZZ", "Matrix([[1, 2]], shape=symmetric)", "may change the entries"),
        ("ZZ", "matrix(c(1, 2), 2, 2)", "4 entries, but 2"),
        ("ZZ", "     [,1]\n[1,] 1e+15", "rounds"),
        ("ZZ", "1.2346e+08 2", "lost its last digits"),
        ("ZZ", "1.23E+11,2", "lost its last digits"),
        ("ZZ", "\\begin{pmatrix}1&2\\end{pmatrix}^T", "follows the matrix"),
        ("ZZ", "2\\begin{pmatrix}1&2\\end{pmatrix}", "not part of a matrix"),
        ("ZZ", "A = -\\begin{pmatrix}1&2\\end{pmatrix}", "not part of a matrix"),
        ("ZZ", "\\begin{array}{ccc}1&2\\end{array}", "columns is given as 3"),
        ("ZZ", "gap> A := [[1, 2]];\n[ [ 1, 3 ] ]", "more than one matrix"),
        ("ZZ", "amb_space 2\ncone 1\n1 2\ngrading\n1 1", "another item"),
        ("ZZ", "a,b,c\n1,2\n3,4", "names 3 columns"),
        ("ZZ", MARKET + "coordinate unsigned-integer general\n1 1 1\n1 1 -5", "not of the type"),
        ("QQ[x]", "t\n1", "--first-line header or --first-line row"),
        ("QQ[x]", "1,2\n3,foo", "a word"),
        ("QQ[x]", "[x2, 1]", "not an element"),
        ("QQ[x]", "[1, NaN]", "not an element"),
        ("ZZ[i]", "2 2 i\n1 1 5\n0 0 0", "--first-line shape or --first-line row"),
        ("ZZ", "> 1 2\n> 3 4", "a quoted row"),
        ("ZZ", "> [1 2]\n> [1 2]", "a quoted row"),
        ("ZZ", "PK\x03\x04\x14\x00", "not text"),
    ],
)
def test_refusals_name_the_cause(ring, text, message):
    with pytest.raises(BadInput) as refusal:
        read(text, ring)
    assert message in str(refusal.value)


@pytest.mark.parametrize("text", ["    0\n2 - i", "    i\n2 - i", "a\ni\n1"])
def test_a_column_of_sums_is_no_labelled_frame(text):
    assert read(text, "ZZ[i]").shape == (2, 1)


def test_the_flag_settles_the_first_line():
    text = "2 2\n1 2\n3 4"
    assert read(text, first_line="shape").rows == ((1, 2), (3, 4))
    assert read(text, first_line="row").rows == ((2, 2), (1, 2), (3, 4))
    assert read("0,1\n5,6", first_line="header").rows == ((5, 6),)


def test_what_is_skipped_is_noted():
    notes = []
    Document("name,a\nfirst,1\nsecond,2", note=notes.append).matrix(ZZ)
    assert notes == [
        "the text: line 1 is taken as a heading",
        "the text: the first column is taken as labels",
    ]


@pytest.mark.parametrize(
    "text", ["1 2 3 4", "1\n2\n3\n4", "[1 2 3\n 4]", "(1, 2, 3, 4)", "4 1\n1 2 3 4"]
)
def test_vectors(text):
    assert Document(text).vector(ZZ) == (1, 2, 3, 4)
