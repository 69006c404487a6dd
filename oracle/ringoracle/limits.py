"""How large anything in a file or a reply may be, and how much work a reply may cause."""

from ringoracle.errors import BadInput, TooLarge

SIDE = 200_000  # rows or columns of any matrix
SQUARE = 2_000  # the side of the largest dense square
ENTRIES = SQUARE**2  # of a dense matrix
DIGITS = 1_000_000
DEGREE = 10_000
NESTING = 16
LINE_BYTES = 64 * 2**20
LINES = 100_000  # of a matrix in brackets, or in a row without an entry
LISTS = 1_000_000  # lists and objects in one line of JSON
SYMBOLS = 100_000  # in one typed entry
EXPANSION = 1_000_000  # digits by which powers may outgrow the text that spells them
RING_DIGITS = 1_000  # of p in GF(p) and m in ZZ/m
FINITE_FIELD_DEGREE = 256  # of f in GF(p)[a]/(f)
FINITE_FIELD_BITS = 2_048  # of q in GF(q)
NUMBER_FIELD_DEGREE = 64  # of f in QQ[a]/(f)
MODULAR_FACTORS = 16  # of a polynomial over QQ modulo a prime, in a proof that it is irreducible
ATOMS = 4_096
ORDER_RANK = 24
POWER = 1_000  # m in a compound, a symmetric power or a Kronecker power
FACTORS = 250_000  # invariant factors of such a construction
EXPONENT_BITS = 4_096  # of the exponent of a matrix
BUILT_ENTRIES = 10_000  # above this, its `matrix` is left out
REPLY_SECONDS = 10  # of processor time, to read a reply and again to judge it
CHARACTERS_A_SECOND = 100  # of a case, for which its reply is allowed a second more
HUGE_DIGITS = 100_000  # from which a reply gets a verdict, and no diagnosis


def at_most(limit: int, amount: int, what: str) -> None:
    """Refuse an `amount` of `what` that is past its limit."""
    if amount > limit:
        shown = f"{amount:,}" if amount < 10**30 else "more than 10^30"
        raise BadInput(f"{shown} {what} is past the limit of {limit:,}")


def is_dense_size(height: int, width: int) -> bool:
    """Whether a matrix of this shape may be held by its rows."""
    return height * width <= ENTRIES and max(height, width) <= SIDE


def require_dense(height: int, width: int, what: str = "a dense matrix") -> None:
    """Refuse a shape that may not be held by its rows."""
    if not is_dense_size(height, width):
        at_most(SIDE, max(height, width), "rows or columns")
        raise TooLarge(f"{what} of {height:,}×{width:,} is past the limit of {ENTRIES:,} entries")
