"""Thin adapters for other people's software. Each passes on its library's answers unmended.

They need only the standard library and the library under test, so that an old release can be run
from an environment of its own: `python -m ringoracle_backends.external.hsnf` speaks the protocol.
"""
