"""What pandas, NumPy and the csv module write is read rightly, or refused with flags that work.

Only a 2×2 table, and labels that nothing tells from entries, are left out.
"""

import csv
import io
import json
import re
from collections import Counter
from itertools import product
from pathlib import Path

import numpy
import openpyxl
import pandas
import pytest

import ringoracle
from ringoracle.errors import BadInput
from ringoracle.formats.reading import Document
from ringoracle.rings import ZZ, parse_ring

SQUARE = [[2, 4, 4], [-6, 6, 12], [10, -4, -16]]
MARKED = [[21, 22, 23], [24, 25, 26], [27, 28, 29]]  # no entry is part of another cell
MATRICES = [
    SQUARE,
    [[4, 6], [10, 8], [3, 5]],
    [[1, 0, 7, 1], [0, 3, 1, 0]],
    [[5, -3, 8]],
    [[7], [-2], [9]],
    [[0, 1, 2], [1, 2, 3], [2, 3, 5]],  # whose own first row and column count
]
SAMPLES = Path(__file__).with_name("tables.jsonl").read_text(encoding="utf-8").splitlines()


def read(source, ring=ZZ, **flags):
    return list(map(list, Document(source, **flags).matrix(ring).rows))


def advised(refusal):
    """The keyword arguments for each choice of flags that a refusal names."""
    choices = str(refusal).partition("pass ")[2].split(" or ")
    flags = (
        re.findall(r"--first-(line|column) (\w+)", choice)
        for choice in choices
        if choice and "--ring" not in choice
    )
    return [{f"first_{name}": value for name, value in choice} for choice in flags]


def outcome(source, rows):
    try:
        return "read" if read(source) == rows else "misread"
    except BadInput as refusal:
        if not (choices := advised(refusal)):
            return "refused"
        return "settled" if rows in [read(source, **flags) for flags in choices] else "misadvised"


def require(outcomes, files, least_read=0.0):
    """Each file is a source with its rows. `pytest -s` shows how they fared."""
    found = [(outcome(source, rows), source) for source, rows in files]
    counts = Counter(name for name, _ in found)
    print(len(found), "files:", dict(counts))
    assert [pair for pair in found if pair[0] not in outcomes] == []
    assert counts["read"] >= least_read * len(found)


def frames(rows):
    """With numbered or named columns, and with each usual kind of index."""
    height, width = len(rows), len(rows[0])
    named = pandas.RangeIndex(height, name="vertex")
    indices = [None, named, [f"r{i}" for i in range(height)]]
    indices += [pandas.Index(indices[-1], name="id")]
    columns = [None, [f"c{j}" for j in range(width)], list("abcd"[:width])]
    for index, names in product(indices, columns):
        yield pandas.DataFrame(rows, index=index, columns=names)


def is_two_by_two(rows, header, index):
    return (len(rows) + header, len(rows[0]) + index) == (2, 2)


FRAMES = [(frame, rows) for rows in [*MATRICES, MARKED] for frame in frames(rows)]


def pandas_files(write, matrices=MATRICES):
    """Each distinct text that `write` makes of a frame, with and without its header and index."""
    files = {}
    for (frame, rows), header, index in product(FRAMES, (True, False), (True, False)):
        # Labels that are not written need be tried only once.
        is_new = (header or frame.columns[0] == 0) and (index or frame.index.name == "vertex")
        if is_new and rows in matrices and not is_two_by_two(rows, header, index):
            files[write(frame, header=header, index=index)] = rows
    return files.items()


def to_csv(**options):
    return lambda frame, **parts: frame.to_csv(**parts, **options)


def floats_to_csv(**options):
    return lambda frame, **parts: frame.astype(float).to_csv(**parts, **options)


PANDAS = {
    "commas": to_csv(),
    "semicolons": to_csv(sep=";"),
    "tabs": to_csv(sep="\t"),
    "spaces": to_csv(sep=" "),
    "all quoted": to_csv(quoting=csv.QUOTE_ALL),
    "words quoted": to_csv(quoting=csv.QUOTE_NONNUMERIC),
    "floats": floats_to_csv(),
    "three decimals": floats_to_csv(float_format="%.3f"),
    "no index label": to_csv(index_label=False),
    "index label": to_csv(index_label="k"),
    "printed": lambda frame, **parts: frame.to_string(**parts),
    "Markdown": lambda frame, header, index: frame.to_markdown(index=index),
    "LaTeX": lambda frame, **parts: frame.to_latex(**parts),
}
SAFE = ("read", "settled", "refused")


@pytest.mark.parametrize("name", PANDAS)
def test_what_pandas_writes(name):
    is_slow = name in ("printed", "Markdown", "LaTeX")
    files = pandas_files(PANDAS[name], MATRICES[:2] if is_slow else MATRICES)
    require(SAFE, files, least_read=0.25)


def test_decimal_commas():
    write = floats_to_csv(sep=";", decimal=",")
    require(SAFE, pandas_files(write, MATRICES[:3]), least_read=0.25)


def test_frames_with_other_labels():
    files = []
    for frame in frames(SQUARE):
        levels = pandas.MultiIndex.from_tuples([(0, 0), (0, 1), (1, 0)])
        changed = [frame.reset_index(), frame.set_axis(levels)]
        changed += [frame.set_axis(levels.set_names(["level", "k"]))]
        changed += [pandas.read_csv(io.StringIO(frame.set_axis(range(3)).to_csv()))]
        for labels, name in product([[1, 2, 3], [2, 0, 1], [10, 20, 50]], [None, "vertex"]):
            changed += [frame.set_axis(pandas.Index(labels, name=name))]
        files += [(frame.to_csv(), SQUARE) for frame in changed]
    require(SAFE, dict(files).items(), least_read=0.1)


@pytest.mark.parametrize("separator", [",", ";", "\t"])
def test_a_missing_entry_is_never_passed_over(separator):
    for text, _ in pandas_files(to_csv(sep=separator), [MARKED]):
        for entry in numpy.ravel(MARKED):
            with pytest.raises(BadInput):
                read(text.replace(str(entry), ""))  # as pandas writes NaN


def test_what_numpy_writes():
    files = []
    for rows, fmt, delimiter in product(MATRICES, ["%d", "%5d", "%g", "%.2f", "%.18e"], " ,;\t"):
        names = delimiter.join("abcd"[: len(rows[0])])
        for options in {}, {"header": names}, {"header": names, "comments": ""}, {"footer": "end"}:
            numpy.savetxt(stream := io.StringIO(), rows, fmt, delimiter, **options)
            files.append((stream.getvalue(), rows))
    require(("read", "settled"), dict(files).items(), least_read=0.8)


def test_what_the_csv_module_writes():
    files = []
    quotings = csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC
    for rows, dialect, quoting in product(MATRICES, ["excel", "excel-tab", "unix"], quotings):
        width, numbered = len(rows[0]), [[i, *row] for i, row in enumerate(rows)]
        names = [f"c{j}" for j in range(width)]
        tables = [rows, [names, *rows], [range(width), *rows], numbered]
        for table in [*tables, [["row", *names], *numbered], [["", *names], *numbered]]:
            csv.writer(stream := io.StringIO(), dialect, quoting=quoting).writerows(table)
            files.append((stream.getvalue(), rows))
    require(("read", "settled"), dict(files).items(), least_read=0.25)


def as_workbook(text):
    book = openpyxl.Workbook()
    for row in csv.reader(io.StringIO(text)):
        book.active.append([int(x) if re.fullmatch(r"-?\d+", x) else x or None for x in row])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def windows(text):
    return text.replace("\n", "\r\n")


SAVED_AGAIN = {
    "CSV UTF-8": lambda text: windows(text).encode("utf-8-sig"),
    "Unicode text": lambda text: windows(text.replace(",", "\t")).encode("utf-16"),
    "Windows-1252": lambda text: windows(f"Übung;;\n{text.replace(',', ';')}").encode("cp1252"),
    "Macintosh": lambda text: text.replace("\n", "\r").encode(),
    "separator line": lambda text: f"sep=;\n{text.replace(',', ';')}".encode(),
    "empty margins": lambda text: (text.replace("\n", ",,\n") + ",,,,\n").encode(),
    "title": lambda text: f"Relations of 2024,,,\n,,,\n{text}".encode(),
    "workbook": as_workbook,
}


@pytest.mark.parametrize("name", SAVED_AGAIN)
def test_as_spreadsheets_save_them_again(name, tmp_path):
    files = []
    for k, (text, rows) in enumerate(pandas_files(to_csv(), MATRICES[:2])):
        (path := tmp_path / str(k)).write_bytes(SAVED_AGAIN[name](text))
        files.append((path, rows))
    require(("read", "settled"), files, least_read=0.25)


@pytest.mark.parametrize("sample", list(map(json.loads, SAMPLES)), ids=lambda x: x["what"])
def test_samples(sample):
    assert parse_ring(sample["ring"]) == ZZ
    allowed = ["read", "settled"] if sample["may_refuse"] else ["read"]
    assert outcome(sample["text"], sample["rows"]) in (allowed if sample["rows"] else ["refused"])


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("0,1\n1,0", [[0, 1], [1, 0]]),
        ("a,b\n0,1\n1,0", [[0, 1], [1, 0]]),
        ("1 2 3\n2 5 6\n3 8 9", [[1, 2, 3], [2, 5, 6], [3, 8, 9]]),
        ("[0 1 2]\n[1 5 6]", [[0, 1, 2], [1, 5, 6]]),
        ("# shape: (2, 3)\n0,1,2\n1,5,6", [[0, 1, 2], [1, 5, 6]]),
        ("A =\n   0   1   2\n   1   5   6", [[0, 1, 2], [1, 5, 6]]),
        ("0,1,2,\n1,5,6", [[0, 1, 2], [1, 5, 6]]),
    ],
)
def test_what_is_read_as_it_stands(text, rows):
    assert read(text) == rows


def test_a_typed_vector_may_start_with_zero():
    assert Document("0 1 1").vector(ZZ) == (0, 1, 1)


@pytest.mark.parametrize(
    "text", ["r0,2,,4\nr1,1,2,3\nr2,4,5,6", "r0 2\nr1 1 2 3\nr2 4 5 6", '""\n5\n6', "r0,2\n1,2,3"]
)
def test_a_short_first_row_is_no_title(text):
    with pytest.raises(BadInput):
        read(text)


def test_the_flags_reach_every_text_in_python():
    assert ringoracle.compute("smith", "0,6", first_column="labels") == {"factors": [6]}
    assert ringoracle.compute("kronecker", ["0\n2", "0\n3"], first_line="header")["factors"] == [6]
    found = ringoracle.compute("homology", boundaries=["0\n0", "0\n2"], first_line="header")
    assert found["H1"] == {"rank": 0, "torsion": [2]}


@pytest.mark.parametrize(
    "text",
    [
        pandas.DataFrame(SQUARE).to_html(),
        pandas.DataFrame(SQUARE).to_json(),
        pandas.DataFrame(SQUARE).to_json(orient="records"),
        pandas.DataFrame(SQUARE).to_csv(sep="|", index=False),
        "- - 1\n  - 2\n- - 3\n  - 4",
        "rows:\n  - [1, 2]\n  - [3, 4]",
        '<?xml version="1.0"?>\n<m><r>1 2</r></m>',
        "mat((1,2),(3,4))",
        "The matrix has the rows 1 2 and 3 4.",
        "hello",
    ],
    ids=lambda text: text[:12],
)
def test_an_unknown_format_is_called_so_and_shown_one_that_works(text):
    with pytest.raises(BadInput, match="no format that ringoracle knows") as refusal:
        read(text)
    assert read(re.search(r"like (\[.*\])", str(refusal.value))[1]) == [[1, 2], [3, 4]]
