"""What gcds alone can say about factorisation in a PID."""

from collections.abc import Iterable

from ringoracle.rings import Domain, Element


def coprime_basis(ring: Domain, elements: Iterable[Element]) -> list[Element]:
    """Coprime non-units of which each of these non-zero elements is a product, up to a unit."""
    found: list[Element] = []
    waiting = list(dict.fromkeys(elements))
    while waiting:
        a = waiting.pop()
        b = next((b for b in found if ring.gcd(a, b) != ring.one), None)
        if b is not None:
            found.remove(b)
            g = ring.gcd(a, b)
            waiting += [valuation(ring, g, a)[1], valuation(ring, g, b)[1], g]
        elif not ring.is_unit(a):
            found.append(a)
    return found


def valuation(ring: Domain, p: Element, a: Element) -> tuple[int, Element]:
    """(e, b) with a = pᵉ·b and e as large as can be. Squaring p makes a large e cheap."""
    quotient, remainder = ring.divmod(a, p)
    if remainder != ring.zero:
        return 0, a
    pairs, b = valuation(ring, ring.mul(p, p), quotient)
    quotient, remainder = ring.divmod(b, p)
    return (2 * pairs + 2, quotient) if remainder == ring.zero else (2 * pairs + 1, b)
