"""Filling in the gradebook that a learning platform gave out."""
