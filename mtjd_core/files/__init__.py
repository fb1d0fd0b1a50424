"""Reading orders, scenarios and matrices; writing and reading plan folders."""
