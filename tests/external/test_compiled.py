"""The libraries in C and C++: the cache, the snippet, and what is missing."""

import os
import subprocess

import pytest

from external.libraries import started
from ringoracle.protocol.serving import Refusal
from ringoracle_backends.external.bridge.compiled import with_helpers
from ringoracle_backends.external.bridge.compiling import Build, compiled
from ringoracle_backends.external.findings.records import findings_of
from support.command_line import assert_refused, ringoracle
from support.programs import require_program

BUILD = Build("c", "mine", ())


@pytest.fixture
def status(write, folder, monkeypatch):
    """Compile a program that ends with the N of a header, and run it."""
    require_program("cc")
    monkeypatch.setenv("XDG_CACHE_HOME", str(folder / "cache"))
    monkeypatch.setenv("CPPFLAGS", f"-I'{folder}/my own'")
    write("my own/mine.h", "#define N 3\n")

    def status():
        source = "#include <mine.h>\nint main(void) { return N; }\n"
        program = compiled(source, BUILD, "`get`", may_lack=False)
        return subprocess.run([program]).returncode, program.stat().st_mtime_ns

    return status


def test_a_program_is_kept_until_a_header_or_a_flag_changes(status, write, monkeypatch):
    first = status()
    assert (first[0], status()) == (3, first)
    write("my own/mine.h", "#ifndef N\n#define N 4\n#endif\n")
    assert status()[0] == 4
    monkeypatch.setenv("CFLAGS", "-DN=5")
    assert status()[0] == 5


def test_a_static_library_that_was_built_again_is_linked_again(status, write, monkeypatch):
    write("my own/mine.h", "extern int N;\n")
    monkeypatch.setenv("LDFLAGS", "-L. -lmine")
    for n in (6, 7):
        write("n.c", f"int N = {n};\n")
        subprocess.run("cc -c n.c && ar rcs libmine.a n.o", shell=True, check=True)
        assert status()[0] == n


def test_a_missing_library_is_reported_with_how_to_install_it(status, monkeypatch):
    monkeypatch.delenv("CPPFLAGS")
    with pytest.raises(Refusal, match=r"mine\.h.*install it with `get`"):
        status()


def test_a_missing_compiler_is_named():
    done = ringoracle("check", "ntl", env=os.environ | {"CXX": "no-such-c++"})
    assert_refused(done, "no-such-c++ is not on the PATH; set CXX")


def printed_by(name, request):
    """What the snippet for a request prints, when it is built as a finding's reproducer is."""
    adapter, _ = started(name)
    command = findings_of(name).run
    done = subprocess.run(
        command, shell=True, input=adapter.snippet(request), capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return " ".join(done.stdout.split())


def request_for(routine, operation, ring, **matrices):
    given = {k: {"shape": [len(x), len(x[0])], "rows": x} for k, x in matrices.items()}
    return {"routine": routine, "operation": operation, "ring": ring, "input": given}


SQUARE = [["2", "1"], ["4", "5"]]
OVER_GF9 = [[["0", "1"], ["1"]], [[], ["0", "1"]]]
GF9 = "GF(3)[a]/(a^2+1)"


@pytest.mark.parametrize(
    ("name", "routine", "operation", "ring", "A", "printed"),
    [
        ("ntl", "determinant(mat_zz_pE)", "determinant", GF9, OVER_GF9, "determinant: [2]"),
        ("ntl", "inv(mat_ZZ,0) [aliased]", "invert", "QQ", SQUARE, "[[5 -1] [-4 2] ] / 6"),
        ("ntl", "gauss(mat_zz_p)", "rank-profile", "GF(7)", SQUARE, "columns: [0 1]"),
        ("flint-c", "fmpz_mat_fflu [aliased, window]", "lu", "ZZ", SQUARE, "U: [[2 1] [0 6]"),
        ("flint-c", "fq_mat_charpoly [used-output]", "charpoly", GF9, OVER_GF9, "x^2+(a)*x+(2)"),
        ("flint-c", "nmod_mat_det [window]", "determinant", "ZZ/9", SQUARE, "determinant: 6"),
    ],
)
def test_a_snippet_is_a_program_that_needs_only_the_library_and_prints_the_answer(
    name, routine, operation, ring, A, printed, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    assert printed in printed_by(name, request_for(routine, operation, ring, A=A))


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("ntl", "ZZ determinant = NTL::determinant(A);"),
        ("flint-c", "fmpz_t determinant; fmpz_init(determinant); fmpz_mat_det(determinant, A);"),
    ],
)
def test_a_routine_of_the_users_may_declare_its_answer_itself(name, code):
    routine = {"name": "mine", "operation": "determinant", "rings": ["ZZ"], "code": code}
    setup = {"name": "mine", "routines": [routine], "load": [], "preludes": []}
    adapter = started(name)[0].configured(setup)
    request = request_for("mine", "determinant", "ZZ", A=SQUARE)
    assert adapter.answer(request) == {"determinant": "6"}


def test_a_program_is_given_the_helpers_that_it_calls_and_those_that_they_call():
    first, second, third = "int one() { return 1; }", "int two() { return 2 * one(); }", "int no();"
    assert with_helpers({"two"}, [first, second, third]) == [first, second]


def test_all_the_routines_that_call_what_a_library_lacks_are_left_out_at_once(status):
    routine = "#ifndef LACKS_N\nstatic void routine_N(void) { absent(); }\n#endif\n"
    source = "".join(routine.replace("_N", f"_{n}") for n in range(3)) + "int main(void) {}\n"
    log = (compiled(source, BUILD, "`get`", may_lack=True).parent / "lacks.log").read_text()
    assert log.count("treated as errors") <= 1  # which GCC says once in each attempt
    with pytest.raises(Refusal, match="absent"):
        compiled(f"{source}\n", BUILD, "`get`", may_lack=False)
