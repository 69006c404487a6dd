"""A worker's line as a greeting or a reply, or else the loss that says what was expected."""

from ringoracle.conventions import parse_convention
from ringoracle.errors import BadInput, excerpt, located
from ringoracle.formats.case import Case
from ringoracle.formats.json_text import dumps, loads
from ringoracle.formats.protocol import Greeting, Reply, read_greeting, read_reply
from ringoracle.generation.input_limits import NO_LIMITS
from ringoracle.protocol.worker import Lost
from ringoracle.rings.numerals import quote

REFUSAL = "refusal"
A_GREETING = '{"protocol":1,"name":"mylib","operations":{"smith":["ZZ"]}}'


def greeting_in(line: str) -> Greeting:
    """The greeting that a line is; or `Lost`."""
    try:
        data = loads(line.lstrip("\ufeff"))
        if isinstance(data, dict) and list(data) == ["error"]:
            raise Lost("crash", REFUSAL, excerpt(str(data["error"]), 1_000))
        greeting = read_greeting(data)
        parse_convention(greeting.convention)
        limits = NO_LIMITS.updated(greeting.limits or {})
        for entry in greeting.routines or ():
            with located(f"routine {quote(entry.name)}"):
                limits.updated(entry.limits or {})
    except BadInput as error:
        raise _garbled(line, error, A_GREETING) from None
    return greeting


def reply_to(case: Case, line: str) -> Reply:
    """The reply to this case that a line is; or `Lost`."""
    try:
        reply = read_reply(loads(line))
    except BadInput as error:
        raise _garbled(line, error, a_reply(case)) from None
    if reply.id != case.id:
        fault = BadInput(f"the id is {quote(reply.id)}, which is not this case's")
        raise _garbled(line, fault, a_reply(case))
    return reply


def a_reply(case: Case) -> str:
    """What a reply to this case looks like."""
    return f'{{"id":{dumps(case.id)},"answer":{{"{case.operation.first_field}":…}}}}'


def _garbled(line: str, error: BadInput, expected: str) -> Lost:
    printed = excerpt(line[:400].strip(), 300)
    is_cut = printed.startswith("{") and not line.rstrip().endswith("}")
    advice = f"`{expected}`, all on one line" if is_cut else f"`{expected}`"
    return Lost("malformed", "line", f"{error}. It printed `{printed}`; expected is {advice}")
