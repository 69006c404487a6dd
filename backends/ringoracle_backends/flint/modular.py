"""ZZ/m. A module is the ZZ-lattice of its rows and m·I, since `rref` aborts modulo a composite."""

from flint import fmpq_mat, fmpz, fmpz_mod, fmpz_mod_ctx, fmpz_mod_mat

from . import smith as over_domains
from .arithmetic import PrincipalRing, basis
from .divisors import divide_out
from .integers import ZZ
from .matrices import Answer, Matrix, Row, above, beside, diagonal, identity
from .modules import inverse


class Residues(PrincipalRing):
    """The integers modulo m."""

    family = "ZZ/m"

    def __init__(self, m: fmpz) -> None:
        self.m, self.residue = m, fmpz_mod_ctx(m)
        self.zero, self.one = self.residue(0), self.residue(1)

    def read(self, spelling: str) -> fmpz_mod:
        return self.residue(fmpz(spelling))

    def pack(self, A: Matrix) -> fmpz_mod_mat:
        """The matrix in FLINT's type, which is safe for products alone."""
        return fmpz_mod_mat(A.height, A.width, A.entries(), self.residue)

    def reduced(self, A: Matrix) -> Matrix:
        """An integer matrix modulo m."""
        return A.map(self.residue, self)

    def quotient(self, a: fmpz_mod, m: fmpz_mod) -> fmpz_mod:
        return self.residue(int(a) // int(m))

    def index(self, a: fmpz_mod, b: fmpz_mod) -> fmpz:
        return (_lift(b) or self.m) // _lift(a)

    def determinant(self, A: Matrix) -> fmpz_mod:
        return self.residue(ZZ.determinant(lifted(A)))

    def charpoly(self, A: Matrix) -> Row:
        return list(map(self.residue, ZZ.charpoly(lifted(A))))

    def product(self, A: Matrix, B: Matrix) -> Matrix:
        return self.reduced(lifted(A) @ lifted(B))

    def inverse(self, U: Matrix) -> Matrix:
        """The inverse over QQ, whose denominator is a unit modulo m."""
        numerator, d = fmpq_mat(ZZ.pack(lifted(U))).inv().numer_denom()
        return self.reduced(ZZ.unpack(numerator * pow(int(d), -1, int(self.m))))

    def basis(self, A: Matrix) -> Matrix:
        """The Howell form."""
        lattice = ZZ.basis(above(lifted(A), diagonal(ZZ, [self.m] * A.width)))
        return A.with_rows(filter(any, self.reduced(lattice).rows))

    def hermite(self, A: Matrix) -> tuple[Matrix, Matrix]:
        """The Howell form can have more non-zero rows than A, so both are padded."""
        A = A.padded(A.width)
        H = self.basis(A).padded(A.height)
        return H, self.transform(A, H)

    def smith(self, A: Matrix) -> tuple[list[fmpz], Matrix, Matrix]:
        """Divisors of m, with m for zero, and transforms over ZZ that are unimodular modulo m."""
        found = over_domains.smith(lifted(A))
        factors, rows = [], found["U"].rows
        for i, s in enumerate(found["factors"]):
            d = s.gcd(self.m)
            unit = pow(int(self._unit_like(s // d, self.m // d)), -1, int(self.m))
            rows[i] = [unit * x for x in rows[i]]
            factors.append(d)
        return factors, self._small(found["U"]), self._small(found["V"])

    def transform(self, A: Matrix, B: Matrix) -> Matrix:
        """A unimodular matrix that takes A to B, which has the same shape and module.

        With U·A·V = S, write B·V = C·S and P·C = T, triangular. Column i of T matters only modulo
        m/sᵢ, to which its pivot is coprime. So T can be made unimodular, and P⁻¹·T·U serves.
        """
        factors, U, V = self.smith(A)
        factors = [d for d in factors if d != self.m]
        images = self._small(lifted(B) @ V).rows
        C = Matrix(ZZ, [[x // d for x, d in zip(row, factors)] for row in images], len(factors))
        T, P = ZZ.hermite(C)
        T = beside(T, identity(ZZ, T.height).split(T.width)[1])
        for i, d in enumerate(factors):
            T.rows[i][i] = self._unit_like(T.rows[i][i], self.m // d)
        return self.reduced(inverse(P) @ T @ U)

    def _small(self, A: Matrix) -> Matrix:
        return A.map(lambda x: x % self.m)

    def _unit_like(self, t: fmpz, n: fmpz) -> fmpz:
        """A unit modulo m that is congruent to t modulo n, a divisor of m coprime to t."""
        coprime_part = self.m
        while (g := coprime_part.gcd(t)) != 1:
            coprime_part = divide_out(ZZ, coprime_part, g)[1]
        return t + n * coprime_part


def _lift(x: fmpz_mod) -> fmpz:
    return fmpz(int(x))


def lifted(A: Matrix) -> Matrix:
    return A.map(_lift, ZZ)


def smith(ring: Residues, A: Matrix) -> Answer:
    """Answer `smith` over ZZ/m."""
    factors, U, V = ring.smith(A)
    return {"factors": list(map(ring.residue, factors)), "U": ring.reduced(U), "V": ring.reduced(V)}


def associates(ring: Residues, A: Matrix, B: Matrix) -> Answer:
    """Answer `associates` over ZZ/m."""
    if basis(A) != basis(B):
        return {"associates": False}
    return {"associates": True, "U": ring.transform(A, B)}


def equivalent(ring: Residues, A: Matrix, B: Matrix) -> Answer:
    """Answer `equivalent` over ZZ/m."""
    first, second = smith(ring, A), smith(ring, B)
    if first["factors"] != second["factors"]:
        return {"equivalent": False}
    U, V = inverse(second["U"]) @ first["U"], first["V"] @ inverse(second["V"])
    return {"equivalent": True, "U": U, "V": V}
