"""Text to number, unit or formula, and back. It imports nothing else of Marker's.

Reading is kept apart from judging: nothing here knows what the right answer is.
"""
