"""From a failing case to a bug report: shrunk, tried again, and perhaps with a hint."""
