"""What a ring tells conventions, readers and lists of solutions."""

from fractions import Fraction

import pytest

from ringoracle.errors import BadInput
from ringoracle.rings import QQ, ZZ, Ring, parse_ring


@pytest.mark.parametrize("m", [6, -6])
def test_a_centered_residue_is_nearest_to_zero_and_positive_at_a_tie(m):
    assert [ZZ.centered_residue(a, m) for a in range(6, 12)] == [0, 1, 2, 3, -2, -1]
    assert [ZZ.centered_residue(a, 7) for a in range(7)] == [0, 1, 2, 3, -3, -2, -1]


def test_a_centered_residue_of_a_class_is_modulo_the_ideal():
    ring = parse_ring("ZZ/12")
    assert [ring.centered_residue(a, 9) for a in range(3, 6)] == [0, 1, 11]


def test_a_gaussian_residue_is_centered_in_both_coordinates():
    ring = parse_ring("ZZ[i]")
    found = [ring.is_centered(a, (4, 0)) for a in ((2, -2), (3, 0), (0, 3))]
    assert found == [True, False, False]


def test_the_generators_of_a_boolean_ring_are_its_atoms():
    assert parse_ring("Bool(3)").generators() == (1, 2, 4)


def test_the_generators_of_an_order_include_those_of_its_base():
    ring = parse_ring("cyclic(2) over GF(3)[x]")
    assert ring.generators() == (*ring.epsilons, ((0, 1), ()))


@pytest.mark.parametrize("name", ["i", "I", "j", "w", "ω", "e", "pi", "x2"])
def test_a_name_that_means_a_number_is_no_variable(name):
    with pytest.raises(BadInput):
        parse_ring(f"GF(3)[{name}]")
    assert parse_ring("GF(3)[t]") == parse_ring("GF(3)[x]")


@pytest.mark.parametrize("ring", ["ZZ", "ZZ[i]"])
def test_a_fraction_is_no_integer(ring):
    with pytest.raises(BadInput, match="-3/2 is not in"):
        parse_ring(ring).from_fraction(Fraction(-3, 2))


def test_a_polynomial_with_no_term_is_zero():
    assert parse_ring("QQ[x]").from_terms({}) == ()


def test_a_ring_of_fractions_needs_no_reader_of_its_own_for_typed_ones():
    assert Ring.from_fraction(QQ, Fraction(1, 2)) == Fraction(1, 2)


def test_only_the_gaussian_integers_have_i():
    assert ["i" in parse_ring(name).symbols for name in ("O(-1)", "O(-3)")] == [True, False]
