"""Whether two formulas, or two equations, say the same thing."""
