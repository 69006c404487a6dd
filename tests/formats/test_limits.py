"""Past a limit, a file or a reply is refused before anything large is built."""

import tracemalloc
from itertools import chain, repeat

import pytest

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.json_text import loads
from ringoracle.formats.reading import Document
from ringoracle.formats.reading.sources import Source
from ringoracle.rings import ZZ, parse_ring
from support.in_process import make_case, read_answer

MARKET = "%%MatrixMarket matrix "
LONG = limits.DIGITS + 1
FILES = {
    "digits": ("ZZ", "7" * LONG),
    "degree": ("QQ[x]", "x^999999999"),
    "degree of a product": ("QQ[x]", "x^9000*x^9000"),
    "power": ("ZZ", "2^999999999"),
    "power of a power": ("ZZ", "(2^9999)^9999"),
    "power of a sum": ("QQ[x]", "(x+1)^9999"),
    "many powers": ("ZZ", "10^99999 " * 1000),
    "many high degrees": ("QQ[x]", "x^9999 " * 1000),
    "float": ("ZZ", "1e999999999"),
    "exponent": ("ZZ", "1e" + "9" * 9000),
    "shape": ("ZZ", "999999999 999999999\n1 2 3"),
    "shape of SMS": ("ZZ", "100000 100000 M\n0 0 0"),
    "shape of an array": ("ZZ", MARKET + "array integer general\n100000 100000"),
    "shape in PARI": ("ZZ", "matrix(100000, 100000)"),
    "shape in JSON": ("ZZ", '{"shape": [100000, 100000], "entries": []}'),
    "brackets": ("ZZ", "[" * 10**6),
    "round brackets": ("ZZ", "1 + " + "(" * 10**6),
    "round brackets in CSV": ("ZZ", "1," + "(" * 10**6),
    "columns": ("ZZ", "1 " * 10**6),
    "columns in CSV": ("ZZ", "1," * 10**6),
    "columns in brackets": ("ZZ", "[" + "1," * 10**6 + "]"),
    "rows in PARI": ("ZZ", "[" + "1;" * 10**6 + "]"),
    "rows in brackets": ("ZZ", "[" + "[1]," * 10**6 + "]"),
}
REPLIES = {
    "digits": '{"factors": ["' + "7" * LONG + '"]}',
    "digits of a number": '{"factors": [' + "7" * LONG + "]}",
    "shape": '{"S": {"shape": [100000, 100000], "entries": []}}',
    "digits of a shape": '{"S": {"shape": ["' + "7" * (LONG - 1) + '", 1], "rows": []}}',
    "lists": "[" * 10**5,
    "objects": '{"a":' * 10**5,
    "a long list": '{"factors": [' + "1," * 10**6 + "1]}",
    "many lists": '{"factors": [' + "[]," * 10**6 + "1]}",
}


def refuse_in_little_memory(work):
    tracemalloc.start()
    try:
        with pytest.raises(BadInput, match=r"past the limit|too large"):
            work()
        assert tracemalloc.get_traced_memory()[1] < 40 * 2**20
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("name", FILES)
def test_files(name):
    ring, text = FILES[name]
    refuse_in_little_memory(lambda: Document(text).matrix(parse_ring(ring)))


@pytest.mark.parametrize("name", REPLIES)
def test_replies(name):
    case = make_case("smith", "ZZ", A=[[1]])
    refuse_in_little_memory(lambda: read_answer(case, **loads(REPLIES[name])))


@pytest.mark.parametrize("line", ["1 2 3", "1,2", "[1 2]", "", "# more", "1\\", "words"])
def test_endless_input(monkeypatch, line):
    monkeypatch.setattr(Source, "_numbered", lambda self, source: enumerate(repeat(line), 1))
    with pytest.raises(BadInput, match="past the limit"):
        Document("").matrix(ZZ)


def test_endless_input_within_brackets(monkeypatch):
    lines = enumerate(chain(["[1,"], repeat("1,")), 1)
    monkeypatch.setattr(Source, "_numbered", lambda self, source: lines)
    with pytest.raises(BadInput, match="past the limit"):
        Document("").matrix(ZZ)


def test_a_line_without_end(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "LINE_BYTES", 1000)
    (path := tmp_path / "A.txt").write_text("1" * 5000)
    with pytest.raises(BadInput, match="line 1: the line is longer"):
        Document(path)


def test_many_long_lines(monkeypatch):
    monkeypatch.setattr(limits, "LINE_BYTES", 1000)
    with pytest.raises(BadInput, match="line 3: the matrix is past the limit"):
        Document(("1 " * 200 + "\n") * 10).matrix(ZZ)


def test_real_use_is_within_the_limits():
    assert Document(" ".join(["1"] * limits.SIDE)).matrix(ZZ).shape == (1, limits.SIDE)
    assert Document("[" + "1;" * limits.SIDE + "]").matrix(ZZ).shape == (limits.SIDE, 1)
    assert Document("10^100000").matrix(ZZ).rows == ((10**100000,),)
    A = Document("x^10000 + 1, (x + 1)^100").matrix(parse_ring("QQ[x]"))
    assert list(map(len, A.rows[0])) == [10001, 101]


def test_brackets_and_commas_within_a_string_are_not_counted():
    snippet = "{" + '\\"0\\", ' * (limits.FACTORS + 1) + "[" * (limits.LISTS + 1)
    assert len(loads(f'{{"snippet":"{snippet}"}}')["snippet"]) > limits.LISTS
