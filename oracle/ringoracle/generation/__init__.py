"""Making cases from named families, and shrinking those that fail."""
