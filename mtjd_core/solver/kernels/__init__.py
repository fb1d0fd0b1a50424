"""The compiled search. It works on flat arrays, allocates nothing and releases the GIL."""
