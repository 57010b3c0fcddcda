"""Families of problems: a level and a shape number give a new structure, not only new numbers."""
