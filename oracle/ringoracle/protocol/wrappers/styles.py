"""The names of the styles: the ways of calling a routine other than once, on fresh objects."""

from collections.abc import Iterable

from ringoracle.errors import BadInput
from ringoracle.rings.numerals import quote

STYLES = ("used-output", "aliased", "window", "after-change", "after-others")


def parse_styles(texts: Iterable[str]) -> tuple[str, ...]:
    """Each style, or combination such as "aliased, window", in its one spelling; or `BadInput`."""
    styles = []
    for text in texts:
        parts = {part.strip() for part in text.split(",")}
        for part in sorted(parts - {*STYLES}):
            raise BadInput(f"there is no style {quote(part)}; choose from {', '.join(STYLES)}")
        styles.append(", ".join(sorted(parts, key=STYLES.index)))
    return tuple(dict.fromkeys(styles))


def styled_name(name: str, style: str) -> str:
    """The name of a routine in a style, or its own if there is none."""
    return f"{name} [{style}]" if style else name
