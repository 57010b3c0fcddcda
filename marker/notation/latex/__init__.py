"""LaTeX to plain notation. None of it is ever executed."""
