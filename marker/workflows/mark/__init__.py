"""Marking a sitting: taking in answers and decisions, and publishing the results."""
