"""The shipped cases, in `cases/`, and the recipe from which they are rebuilt."""
