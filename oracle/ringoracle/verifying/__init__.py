"""A run of `verify`: replies that were made elsewhere, judged with the events of `check`."""
