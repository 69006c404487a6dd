"""Whether a routine has left its inputs as they were, as `inputs=kept` promises."""

from dataclasses import replace

from ringoracle.conventions import Dialect, input_into
from ringoracle.errors import BadInput, excerpt
from ringoracle.formats.case import Case
from ringoracle.formats.json_text import dumps
from ringoracle.formats.values import read_value, write_value
from ringoracle.protocol.verdict import Answered, Verdict
from ringoracle.rings import Json, Ring
from ringoracle.signature.fields import Grid, Kind, Many, given, map_leaves


def with_inputs_judged(
    verdict: Verdict, case: Case, dialect: Dialect, response: Answered
) -> Verdict:
    """The verdict on an answer, or else that on the inputs after the call, if it passed and they
    were to be kept. A number cannot be changed, and an optional field may not have been taken."""
    if verdict.outcome != "pass" or dialect.inputs != "kept":
        return verdict
    reply = response.reply
    failure = Verdict("", answer=reply.answer, snippet=reply.snippet, stderr=response.stderr)
    for field, value in given(input_into(dialect, case.input)):
        name, after = field.name, (reply.input or {}).get(field.name)
        if after is None and field.required and isinstance(field.kind, Grid | Many):
            reason = f'under inputs=kept, a reply has "input" with {name} as it is after the call'
            return replace(failure, outcome="malformed", law="answer", reason=reason)
        if after is not None and not _is_same(field.kind, value, after, case.ring):
            shown = after.get("rows", after) if isinstance(after, dict) else after
            reason = f"the call changed {name} to {excerpt(dumps(shown).replace(chr(34), ''), 200)}"
            return replace(failure, outcome="wrong", law="input-changed", reason=reason)
    return verdict


def _is_same(kind: Kind, value: object, after: Json, ring: Ring) -> bool:
    def entries(kind: Kind, part: Json) -> Json:
        """A list of rows cannot tell one shape without entries from another."""
        if not isinstance(kind, Grid):
            return part
        return part.dense().rows if all(part.shape) else ()

    if after == write_value(kind, value, ring):
        return True
    try:
        read = read_value(kind, after, ring)
    except BadInput:
        return False
    return bool(map_leaves(kind, read, entries) == map_leaves(kind, value, entries))
