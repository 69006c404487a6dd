"""The shipped corpus, and the recipe that rebuilds it."""
