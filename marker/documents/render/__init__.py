"""Turning a view into a PDF, an HTML page or text for a terminal."""
