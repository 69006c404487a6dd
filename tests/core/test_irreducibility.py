"""Elementary divisors over QQ[x]: only a sound lifting shows a polynomial irreducible."""

import json
import random
from itertools import product
from pathlib import Path

import flint
import pytest

from ringoracle.errors import Unproved
from ringoracle.proof.forms import Forms
from ringoracle.proof.irreducibility import QQ_X, is_irreducible, sound_liftings
from ringoracle.proof.questions import Offer
from ringoracle.rings.factors_over_qq import factor_from_lifts, primitive, recovery_bound
from ringoracle_backends import pure
from ringoracle_backends.pure.budget import Budget
from ringoracle_backends.pure.rational_factors import lifting
from support.in_process import answer_of, judge, make_case, read_answer, reference
from support.in_process_command import output_of

X4_PLUS_1 = {"prime": 3, "exponent": 4, "lifts": [[80, 22, 1], [80, 59, 1]]}


def case_of(f):
    return make_case("elementary-divisors", "QQ[x]", A={"shape": [1, 1], "rows": [[f]]})


def monic(f):
    return QQ_X.write(QQ_X.canonical(QQ_X.read(f)))


def claim(f, *witnesses):
    """The answer that f is irreducible."""
    items = [{"polynomial": monic(f)} | witness for witness in witnesses]
    return read_answer(case_of(f), powers=[[monic(f), 1]], irreducibility=items)


def unaided(f, *witnesses):
    """The verdict on that answer, with no prover to ask about primes."""
    case = case_of(f)

    def provers(question):
        if question.operation == "smith":
            yield Offer(answer_of(pure, make_case("smith", "QQ[x]", A=[[f]])), lambda _: None)

    return case.operation.judge(case.input, claim(f, *witnesses), Forms(provers))


def honest(f):
    found = lifting(QQ_X.canonical(QQ_X.read(f)), Budget())
    return {"prime": found.prime, "exponent": found.exponent, "lifts": found.lifts}


def swinnerton_dyer(primes):
    return list(map(int, flint.fmpz_poly.swinnerton_dyer(primes).coeffs()))


@pytest.mark.parametrize(
    ("f", "witness"),
    [
        ([1, 0, 0, 0, 1], X4_PLUS_1),
        ([1, 0, 0, 0, 1], X4_PLUS_1 | {"lifts": [[-1, -22, 1], [-1, 103, 1]]}),
        ([1, 0, 1], {"prime": 3, "exponent": 1, "lifts": [[1, 0, 1]]}),
        ([1, 0, 2], {"prime": 5, "exponent": 1, "lifts": [[3, 0, 1]]}),
        ([1, 0, 1], {"prime": 3, "exponent": 10**15, "lifts": [[1, 0, 1]]}),
        ([1, 0, 1], {"prime": 5, "exponent": 2, "lifts": [[7, 1], [-7, 1]]}),
    ],
)
def test_a_sound_lifting_is_a_proof(f, witness):
    assert unaided(f, witness) is None
    with pytest.raises(Unproved):
        unaided(f)


def test_the_witness_in_the_docs_is_sound():
    text = (Path(__file__).parents[2] / "docs/operations.md").read_text("utf-8")
    witness, _ = json.JSONDecoder().raw_decode(text, text.index('{"polynomial"'))
    assert unaided([1, 0, 0, 0, 1], witness) is None


@pytest.mark.parametrize(
    ("f", "prime", "exponent", "lifts", "reason"),
    [
        # x² − 1 is (x + 3)(x + 5) modulo 8, and neither of those is a true factor.
        ([-1, 0, 1], 2, 5, [[15, 1], [17, 1]], "two lifts are equal modulo 2"),
        ([-1, 0, 1], 2, 5, [[-1, 0, 1]], "is reducible modulo 2"),
        # 6x² + 5x + 1 is (2x + 1)(3x + 1), but only x + 1 modulo 2.
        ([1, 5, 6], 2, 9, [[1, 1]], "2 divides the leading coefficient"),
        ([1, 5, 6], 5, 1, [[2, 1], [3, 1]], "5^1 is not past the bound 384"),
        ([-100, 0, 1], 3, 1, [[1, 1], [2, 1]], "is not past the bound"),
        ([1, 0, 1], 17, 1, [[4, 1], [-4, 1]], None),
        ([1, 0, 1], 13, 1, [[5, 1], [-5, 1]], "13^1 is not past the bound 16"),
        ([-1, 0, 1], 15, 2, [[26, 1], [-26, 1]], "15 is not a prime"),
        ([1, 0, 1], 2**89 - 1, 1, [[1, 0, 1]], "is not a prime below"),
        ([-1, 0, 1], 3, 3, [[1, 0, 1]], "do not multiply to the polynomial modulo 3^3"),
        ([1, 0, 1], 3, 0, [[1, 0, 1]], "3^0 is not past the bound"),
        ([1, 0, 1], 3, 10**15, [[4, 0, 1]], "do not multiply"),
        ([1, 0, 0, 0, 1], 3, 5, X4_PLUS_1["lifts"], "do not multiply"),
        ([0, 1, 0, 1], 3, 1, [[0, 1]], "do not add up to 3"),
        ([1, 0, 1], 3, 1, [], "do not add up to 2"),
        ([1, 0, 1], 3, 4, [[1], [1, 0, 1]], "1 is not a monic integer polynomial of positive"),
        ([1, 0, 1], 3, 1, [[1, 0, 4]], "is not a monic integer polynomial"),
        ([1, 0, 1], 3, 1, [["1/4", 0, 1]], "is not a monic integer polynomial"),
    ],
)
def test_each_rule_of_a_lifting_is_checked(f, prime, exponent, lifts, reason):
    found = unaided(f, {"prime": prime, "exponent": exponent, "lifts": lifts})
    assert found is None if reason is None else found.law == "irreducibility"
    assert reason is None or reason in found.reason


@pytest.mark.parametrize(
    "f", [[-1, 0, 1], [1, 5, 6], [4, 0, 0, 0, 1], [0, 1, 0, 1], [6, 0, -5, 0, 1], [1, 0, 5, 0, 6]]
)
def test_a_sound_lifting_exposes_a_reducible_polynomial(f):
    assert unaided(f, honest(f)).law == judge(case_of(f), claim(f)).law == "not-prime"


def test_a_square_is_not_prime():
    assert judge(case_of([1, 2, 1]), claim([1, 2, 1])).law == "not-prime"


def test_a_witness_for_anything_else_must_be_true_too():
    for f, law in ([1, 0, 1], None), ([-1, 0, 1], "irreducibility"):
        found = unaided([0, 1], honest(f) | {"polynomial": f})
        assert (found and found.law) == law
    assert "constant" in unaided([0, 1], X4_PLUS_1 | {"polynomial": []}).reason
    case = make_case("elementary-divisors", "GF(3)[x]", A=[[[0, 1]]])
    stray = [X4_PLUS_1 | {"polynomial": [1, 0, 0, 0, 1]}]
    answer = read_answer(case, powers=[[[0, 1], 1]], irreducibility=stray)
    assert "for QQ[x] only" in judge(case, answer).reason


def test_swinnerton_dyer_polynomials_are_proved_up_to_16_lifts():
    for primes in 3, 5:
        f = swinnerton_dyer(primes)
        assert len((witness := honest(f))["lifts"]) == 2 ** (primes - 1)
        assert unaided(f, witness) is None


def test_past_the_limit_the_case_is_undecided(monkeypatch):
    monkeypatch.setattr("ringoracle.limits.MODULAR_FACTORS", 3)
    f = swinnerton_dyer(3)
    with pytest.raises(Unproved):
        judge(case_of(f), claim(f, honest(f)))


def test_against_every_product_of_small_polynomials():
    """A factor of such a polynomial has coefficients up to 4, by the bound on its roots."""

    def polynomials(degree, bound):
        lower = product(range(-bound, bound + 1), repeat=degree)
        return [QQ_X.read([*v, top]) for v in lower for top in (1, 2)]

    divisors = [h for h in polynomials(1, 2) + polynomials(2, 4) if abs(h[0]) <= 1]
    for g in polynomials(2, 1) + polynomials(3, 1) + polynomials(4, 1):
        f = QQ_X.write(g)
        is_reducible = any(len(h) < len(g) and QQ_X.divides(h, g) for h in divisors)
        found = judge(case_of(f), claim(f))
        assert (found and found.law) == ("not-prime" if is_reducible else None)


def test_the_certified_powers_are_flints_factors():
    choose = random.Random(3)
    for _ in range(40):
        bound, f = choose.choice((3, 10**20)), flint.fmpz_poly([1])
        for _ in range(choose.randint(1, 4)):
            lower = [choose.randint(-bound, bound) for _ in range(choose.randint(1, 4))]
            f *= flint.fmpz_poly([*lower, choose.randint(1, bound)]) ** choose.choice((1, 1, 2))
        expected = [(monic(list(map(int, h.coeffs()))), n) for h, n in f.factor()[1]]
        powers = reference(case_of(list(map(int, f.coeffs())))).powers
        assert sorted((QQ_X.write(p), n) for p, n in powers) == sorted(expected)


def test_the_command_shows_the_witness_and_saves_a_proof(folder, write):
    arguments = write("A.txt", "[x^4 + 1, 0; 0, 6x^2 + 5x + 1]"), "--ring", "QQ[x]", "--witnesses"
    shown = output_of("compute", "elementary-divisors", *arguments, "--certificate", "proof.json")
    assert "powers: x + 1/3, x + 1/2, x^4 + 1\n" in shown
    assert "x^2 + 22x + 80" in shown and "Fraction" not in shown
    assert "1 pass" in output_of("verify", "proof.json")


def witness(f, **changes):
    (read,) = claim(f, X4_PLUS_1 | changes).irreducibility
    return read


def test_only_a_sound_lifting_of_the_polynomial_itself_decides():
    irreducible, reducible = [1, 0, 0, 0, 1], [4, 0, 0, 0, 1]
    assert is_irreducible(QQ_X.read(irreducible), [witness(irreducible)])
    whole = witness(reducible, lifts=[reducible])
    for other in (witness(irreducible), whole):
        with pytest.raises(Unproved):
            is_irreducible(QQ_X.read(reducible), [other])


def test_the_bound_on_a_factor_is_mignottes_whatever_the_sign():
    assert primitive([6, 0, -4]) == (-3, 0, 2)
    assert recovery_bound((1, 0, 0, 0, 0, 0, 3)) == 2 * 3 * 2**6 * 4


def test_a_factor_of_half_the_lifts_is_found():
    """Modulo 23 each of the quartics for √2 + √3 and √2 + √3 + 3 has four roots."""
    first = flint.fmpz_poly([1, 0, -10, 0, 1])
    g = first * first(flint.fmpz_poly([-3, 1]))
    modulus = 23**6
    roots = [r for r in range(23) if g(r) % 23 == 0]
    for _ in range(6):
        roots = [(r - int(g(r)) * pow(int(g.derivative()(r)), -1, 23)) % modulus for r in roots]
    lifts = [(-r % modulus, 1) for r in sorted(roots, key=lambda r: first(r) % 23 == 0)]
    lifts = [lifts[i] for i in (0, 4, 1, 5, 2, 6, 3, 7)]
    assert len(factor_from_lifts(tuple(map(int, g.coeffs())), lifts, modulus)) == 5


def test_a_linear_polynomial_may_have_a_witness_modulo_two():
    assert not list(sound_liftings([witness([1, 1], prime=2, exponent=1, lifts=[[1, 1]])]))
