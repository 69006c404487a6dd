"""Planted faults in products, powers and decompositions, in the manner of faults.py.

`python -m planted.product_faults NAME` serves one.
"""

import sys

from planted.faults import fault, serve
from ringoracle.rings import Matrix


def summed(ask, total):
    """The product, with each list of terms added up by `total`."""
    A, columns = ask.A, ask.B.T.rows
    rows = [[total([x * y for x, y in zip(v, w)]) for w in columns] for v in A.rows]
    return {"C": ask.write(Matrix.of(ask.ring, rows, len(columns)))}


@fault("multiply", "GF(p)", sides=8)
def multiply_reduces_a_sum_of_small_products_too_late(ask):
    p = ask.ring.modulus
    return summed(ask, lambda terms: (sum(terms) % 2**64 if p < 2**31 else sum(terms)) % p)


@fault("multiply", sides=4)
def multiply_adds_in_a_double_if_each_product_fits(ask):
    def total(terms):
        return int(sum(map(float, terms))) if all(abs(x) < 2**53 for x in terms) else sum(terms)

    return summed(ask, total)


@fault("multiply")
def multiply_squares_as_if_symmetric(ask):
    return ask.right(B=ask.B.T) if ask.A == ask.B and ask.A.height > 1 else ask.right()


@fault("multiply", "order")
def multiply_puts_entries_of_b_on_the_left(ask):
    return {"C": ask.write(ask.read(ask.right(A=ask.B.T, B=ask.A.T)["C"]).T)}


@fault("power")
def power_zero_of_zero_is_zero(ask):
    return ask.right() if any(ask.A.flattened()) else {"C": ask.input["A"]}


@fault("power", "GF(p)")
def power_keeps_a_word_of_the_exponent(ask):
    return ask.right(exponent=str(int(ask.input["exponent"]) % 2**64))


@fault("power", "GF(p)")
def power_reduces_the_exponent_as_for_a_number(ask):
    e, p = int(ask.input["exponent"]), ask.ring.modulus
    return ask.right(exponent=str(e and (e - 1) % (p - 1) + 1))


@fault("adjugate")
def adjugate_of_a_singular_matrix_is_zero(ask):
    is_singular = ask.full("determinant", A=ask.A)["determinant"] == "0"
    zero = Matrix.of(ask.ring, [[0] * ask.A.width] * ask.A.width, ask.A.width)
    return ask.changed("adjugate", lambda X: zero if is_singular else X)


@fault("adjugate", "ZZ/m")
def adjugate_is_not_transposed(ask):
    return ask.changed("adjugate", lambda X: X.T)


@fault("rank-profile", sides=3)
def rank_profile_takes_the_last_independent_columns(ask):
    columns = ask.right(A=ask.A.mirrored())["columns"]
    return {"columns": sorted(ask.A.width - 1 - j for j in columns)}


@fault("rank-profile")
def rank_profile_is_taken_modulo_one_prime(ask):
    return ask.right(ring=f"GF({2**31 - 1})")


@fault("lu", "QQ", sides=3)
def lu_inverts_its_permutation(ask):
    answer = ask.full()
    return answer | {"P": ask.write(ask.read(answer["P"]).T)}


@fault("lu", "GF(p)")
def lu_gives_up_on_a_singular_matrix(ask):
    answer, one = ask.full(), ask.write(Matrix.identity(ask.ring, ask.A.height))
    is_singular = answer["U"]["shape"][0] < min(ask.A.shape)
    return {"P": one, "L": one, "U": ask.input["A"]} if is_singular else answer


@fault("lu")
def lu_divides_by_the_pivot_alone(ask):
    answer = ask.full()
    L = ask.read(answer["L"])
    pivots = [L.rows[t][t] for t in range(L.width)]
    return answer | {"D": ask.write(Matrix.diagonal(ask.ring, pivots))}


@fault("jordan", "QQ", sides=4)
def jordan_knows_only_the_number_of_blocks(ask):
    """Among the rows of one eigenvalue, it puts all the ones first."""
    J = ask.read(ask.right()["J"])
    rows = [list(row) for row in J.rows]
    for x in {row[i] for i, row in enumerate(rows)}:
        places = [i for i in range(J.height - 1) if rows[i][i] == x == rows[i + 1][i + 1]]
        for i, link in zip(places, sorted((rows[i][i + 1] for i in places), reverse=True)):
            rows[i][i + 1] = link
    return {"J": ask.write(J.with_rows(rows))}


@fault("jordan", "GF(p)")
def jordan_reverses_its_chains(ask):
    answer = ask.full()
    P = ask.read(answer["P"])
    return answer | {"P": ask.write(P.with_rows(P.rows[::-1]))}


if __name__ == "__main__":
    serve(sys.argv[1])
