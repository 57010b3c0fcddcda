"""Naming the slip behind a wrong answer that no rubric foresaw, and crediting what is right."""
