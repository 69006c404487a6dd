"""Certificate checking: products, shapes and membership. Nothing here finds a normal form."""
