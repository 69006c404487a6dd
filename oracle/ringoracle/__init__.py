"""A test oracle for exact linear algebra over rings."""
