"""The default search, which drives the kernels."""
