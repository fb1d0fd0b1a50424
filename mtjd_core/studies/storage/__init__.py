"""A study on disk and as a zip."""
