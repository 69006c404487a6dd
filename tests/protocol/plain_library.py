"""Every operation as a function of plain values, as a user might write it."""

from fractions import Fraction

from ringoracle.formats.cases import read_case, write_case
from ringoracle.operations import OPERATIONS
from ringoracle.signature.fields import fields
from ringoracle_backends import pure


def spelled(value):
    if isinstance(value, dict):
        return {key: spelled(part) for key, part in value.items()}
    if isinstance(value, list):
        return list(map(spelled, value))
    assert type(value) in (int, Fraction) or not value[-1].isdigit()
    return str(value)


def plain(data):
    if isinstance(data, dict):
        return plain(data["rows"]) if "shape" in data else {k: plain(x) for k, x in data.items()}
    if isinstance(data, list):
        return tuple(map(plain, data))
    if isinstance(data, str) and data[-1].isdigit():
        return Fraction(data) if "/" in data else int(data)
    return data


def function_for(name):
    keys = [field.name for field in fields(OPERATIONS[name].input_type)]

    def function(*values, ring):
        assert len(values) == len(keys)
        ring = ring if isinstance(ring, str) else spelled(ring)
        line = {
            "id": "",
            "operation": name,
            "ring": ring,
            "input": spelled(dict(zip(keys, values))),
        }
        return plain(pure.answer(write_case(read_case(line))))

    return function


globals().update({name.replace("-", "_"): function_for(name) for name in OPERATIONS})
