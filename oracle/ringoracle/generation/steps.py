"""What names the cases of one size past the ordinary ones."""

from dataclasses import dataclass
from typing import Literal

from ringoracle.generation.layouts import THIN_RATIO

StepKind = Literal["side", "thin", "degree", "sparse", "bits", "traps", "inner", "product"]
_LABELS = {
    "sparse": "sparse side {:,}",
    "bits": "entries of {:,} bits",
    "traps": "each trap at side {:,}",
    "inner": "inner side {:,}",
    "product": "all sides {:,}",
}


@dataclass(frozen=True)
class SizeStep:
    """Cases of like size. `size` is their shorter side, or else what the `label` says."""

    kind: StepKind
    size: int

    @property
    def label(self) -> str:
        """The step as a report names it. It seeds the step's cases too, so it never changes."""
        if self.kind == "thin":
            return f"shape {THIN_RATIO * self.size}×{self.size}"
        return _LABELS.get(self.kind, f"{self.kind} {{:,}}").format(self.size)
