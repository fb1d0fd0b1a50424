"""Our cases as other solvers take them. Each module's `routes` gives lists of nodes, or None for no plan."""
