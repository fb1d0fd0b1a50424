"""Which layout is best, with splitting or without."""
