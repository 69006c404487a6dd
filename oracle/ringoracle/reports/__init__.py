"""Readers of a run's events: the terminal, JSON, JUnit, a page, and files of failures."""
