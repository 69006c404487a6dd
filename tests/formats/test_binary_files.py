"""gzip, NumPy and Excel files hold the matrix that they show, within the limits, or are refused."""

import datetime
import gzip
import io
import random
import subprocess
import sys
import zipfile

import numpy
import openpyxl
import pytest

from ringoracle import limits
from ringoracle.errors import BadInput
from ringoracle.formats.reading import Document
from ringoracle.rings import parse_ring

ROWS = ((1, -2, 3), (4, 5, 0))


@pytest.fixture
def read(tmp_path):
    def read(data, ring="ZZ"):
        (path := tmp_path / "A").write_bytes(data)
        return Document(path).matrix(parse_ring(ring))

    return read


def npy(array):
    numpy.save(stream := io.BytesIO(), array)
    return stream.getvalue()


def xlsx(rows=ROWS, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def zipped(**members):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return stream.getvalue()


@pytest.mark.parametrize("kind", ["i1", ">i2", "<i4", "i8", "f2", ">f4", "f8", "c8", "c16"])
@pytest.mark.parametrize("order", "CF")
def test_arrays(read, kind, order):
    assert read(npy(numpy.array(ROWS, dtype=kind, order=order))).rows == ROWS


def test_arrays_of_every_shape(read):
    for shape in [(0, 0), (0, 3), (2, 0), (1, 3), (3, 1)]:
        assert read(npy(numpy.ones(shape, dtype=bool))).shape == shape
    assert read(npy(numpy.array([2**64 - 1, 0], dtype="u8"))).rows == ((2**64 - 1, 0),)
    assert read(npy(numpy.array([[2 - 3j]])), "ZZ[i]").rows == (((2, -3),),)


def test_workbooks(read):
    assert read(xlsx()).rows == ROWS
    table = [
        ["Relations"],
        [],
        [None, None, "a", "b", "c"],
        [None, "u", 1, -2.0, "3"],
        [None, "v", 4, 5, 0],
    ]
    assert read(xlsx(table, lambda sheet: sheet.merge_cells("A1:E1"))).rows == ROWS
    assert read(xlsx([[str(10**30 + 1)]])).rows == ((10**30 + 1,),)
    assert read(xlsx([["t^2", "1/2"]]), "QQ[x]").shape == (1, 2)


def test_an_array_of_objects_can_be_saved_as_advised(read):
    numpy.savetxt(stream := io.BytesIO(), numpy.array([[10**30, 1]], dtype=object), fmt="%s")
    assert read(stream.getvalue()).rows == ((10**30, 1),)


def test_gzip_holds_any_file(read):
    for data in (b"1,-2,3\n4,5,0\n", "[1 −2 3; 4 5 0]".encode("utf-16"), npy(ROWS), xlsx()):
        assert read(gzip.compress(data)).rows == ROWS


def test_gzip_on_standard_input():
    command = [sys.executable, "-m", "ringoracle", "compute", "smith", "-", "--json"]
    done = subprocess.run(command, input=gzip.compress(b"[2 0; 0 3]"), capture_output=True)
    assert done.stdout == b'{"factors":["1","6"]}\n'


def hide(dimension):
    dimension.hidden = True


REFUSED = {
    "not whole": lambda: npy([[0.5]]),
    '"nan" is a float': lambda: npy([[numpy.nan]]),
    "too large to be exact": lambda: npy(numpy.array([[2**24]], dtype="f4")),
    "pickled": lambda: npy(numpy.array([[10**30]], dtype=object)),
    "no array of numbers": lambda: npy([["1"]]),
    "3 dimensions": lambda: npy(numpy.ones((1, 2, 2))),
    "more than one array": lambda: npy(ROWS) * 2,
    "2,001×2,000 is past the limit": lambda: npy(numpy.ones((2001, 2000), dtype=bool)),
    "B1 holds a formula": lambda: xlsx([[1, "=A1+1"]]),
    "is a date": lambda: xlsx([[1, 2], [datetime.date(2024, 1, 2), 3]]),
    '"True"': lambda: xlsx([[True, True], [1, 2]]),
    '"#N/A"': lambda: xlsx([[1, 2], ["#N/A", 3]]),
    "is a decimal": lambda: xlsx([[1, 2.5]]),
    "is empty": lambda: xlsx([[1, 2], [3]]),
    "more digits than Excel keeps": lambda: xlsx([[10**15]]),
    "B1:C2 are merged": lambda: xlsx(change=lambda sheet: sheet.merge_cells("B1:C2")),
    "A1:B1 are merged": lambda: xlsx([[7]], lambda sheet: sheet.merge_cells("A1:B1")),
    "hidden rows": lambda: xlsx(change=lambda sheet: hide(sheet.row_dimensions[2])),
    "or columns; show": lambda: xlsx(change=lambda sheet: hide(sheet.column_dimensions["B"])),
    "2 sheets": lambda: xlsx(change=lambda sheet: sheet.parent.create_sheet().append([1])),
    "workbook is empty": lambda: xlsx([]),
    "no Excel workbook": lambda: zipped(A=npy(ROWS)),
    "XML entities": lambda: zipped(A="<!DOCTYPE a>"),
    "compressed twice": lambda: gzip.compress(gzip.compress(b"1")),
    "lines without an entry": lambda: gzip.compress(b"\n" * 10**6),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals(read, cause):
    with pytest.raises(BadInput) as refusal:
        read(REFUSED[cause]())
    assert cause in str(refusal.value)


def test_what_unpacks_past_the_limit_is_refused(read, monkeypatch):
    monkeypatch.setattr(limits, "LINE_BYTES", 50_000)
    large = b"1" * 10**6
    for data in (gzip.compress(large), gzip.compress(npy(ROWS) + large), zipped(A=large)):
        with pytest.raises(BadInput, match="the limit of 50,000"):
            read(data)


@pytest.mark.parametrize("kind", ["gzip", "npy", "xlsx"])
def test_a_cut_file_is_refused(read, kind):
    data = {"gzip": gzip.compress(b"1 2\n3 4\n" * 9), "npy": npy(ROWS), "xlsx": xlsx()}[kind]
    for end in random.Random(kind).sample(range(1, len(data)), 25):
        with pytest.raises(BadInput):
            read(data[:end])
