"""Which of many like tests the everyday run takes."""

import pytest


def mostly_long(values, one_in):
    """Parameters of which one in so many is run every day, and the others by `tox -e long`."""
    return [
        pytest.param(
            *(v if type(v) is tuple else (v,)), marks=pytest.mark.long if i % one_in else ()
        )
        for i, v in enumerate(values)
    ]
