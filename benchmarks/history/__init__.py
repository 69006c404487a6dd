"""Had a library run ringoracle before a release, would it have seen the fault that it later mended?

`rule.md` says which faults count, and `faults/` lists them by adapter.
"""
