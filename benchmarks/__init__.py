"""Scripts that measure time and quality. docs/benchmarks.md says how to run them."""
