"""The formula tree, and what is done with one: its value, its dimension and its printed form."""
