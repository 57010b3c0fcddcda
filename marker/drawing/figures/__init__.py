"""The kinds of figure that a question can ask for, each drawn from a solver model."""
