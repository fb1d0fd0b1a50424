"""The paper's three experiments, with the default search beside its algorithms."""
