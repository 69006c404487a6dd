"""The implementations that ship with ringoracle; the oracle finds them by entry point."""
