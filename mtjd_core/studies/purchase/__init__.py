"""Which trucks to buy, how many, and with which doors."""
