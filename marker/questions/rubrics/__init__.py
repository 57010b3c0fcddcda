"""Mark schemes: a question's rubric, the marking policy, and the two bound to a graph."""
