"""Running implementations in worker processes, and judging what they say."""
