"""Whether a failure of an installed adapter is a finding that it lists."""

from ringoracle.checking.events import FailureShrunk
from ringoracle.formats.cases import write_case
from ringoracle.protocol.entry_points import load_installed, require_installed
from ringoracle.protocol.profile import Profile


def listed_finding(profile: Profile | None, found: FailureShrunk) -> str | None:
    """The title that the adapter's `finding` gives for it, if it has such a function."""
    if not (profile and (name := profile.implementation.installed_name)):
        return None
    if profile.implementation.is_backend:
        return None
    finding = getattr(load_installed(require_installed(name)), "finding", None)
    key, case = found.key, write_case(found.case)
    failure = key._asdict() | {"reason": found.verdict.reason, "case": case}
    title: str | None = finding and finding(failure, str(profile.greeting.version))
    return title
