"""The problem, its plans and the evaluator that judges them. Imports nothing else of ours."""
