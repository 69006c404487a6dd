"""How large anything in a file or a reply may be, and how much work a reply may cause.

Past a limit, a file is refused with status 2. A reply is `malformed`, or `undecided` if its case
calls for so large a matrix or if judging it takes too long. Sizes are checked before anything of
that size is built. They bound what is read, and not how long an answer takes.
"""

from ringoracle.errors import BadInput, TooLarge

SIDE = 200_000  # rows or columns of any matrix
SQUARE = 2_000  # rows of a dense square, and coordinates of a system over an order
ENTRIES = SQUARE**2  # entries of a dense matrix
DIGITS = 1_000_000  # digits of an integer
DEGREE = 10_000  # the degree of a polynomial
NESTING = 16  # levels of brackets
LINE_BYTES = 64 * 2**20  # characters in a line, and in a whole matrix file
LINES = 100_000  # lines of a matrix in brackets, or in a row without an entry
LISTS = 1_000_000  # brackets in a matrix or a line of JSON, and so entries of a sparse matrix
SYMBOLS = 100_000  # symbols in one typed entry
EXPANSION = 1_000_000  # digits by which typed powers may outgrow the text that spells them
RING_DIGITS = 1_000  # digits of p in GF(p) and m in ZZ/m
FINITE_FIELD_DEGREE = 256  # the degree of f in `GF(p)[a]/(f)`
FINITE_FIELD_BITS = 2_048  # bits of q in GF(q)
NUMBER_FIELD_DEGREE = 64  # the degree of f in `QQ[a]/(f)`
MODULAR_FACTORS = 16  # factors modulo a prime, in a proof that a polynomial over QQ is irreducible
ATOMS = 4_096  # atoms of Bool(k)
ORDER_RANK = 24  # the rank of an order
POWER = 1_000  # m in a compound, a symmetric power or a Kronecker power
FACTORS = 250_000  # invariant factors of such a construction, and items of a JSON list
BUILT_ENTRIES = 10_000  # entries of such a construction, above which only its factors are given
EXPONENT_BITS = 4_096  # bits of the exponent of a matrix
REPLY_SECONDS = 10  # seconds of processor time to judge a reply, or `--timeout` if that is more
CHARACTERS_A_SECOND = 100  # characters of a case for which its reply is allowed a second more
HUGE_DIGITS = 100_000  # digits in a reply from which it gets a verdict, but is not shrunk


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
