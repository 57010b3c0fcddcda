"""Explaining a wrong answer by the student's own earlier work, or by a mistake."""
