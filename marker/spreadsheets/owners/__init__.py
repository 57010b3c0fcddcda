"""Deciding whose work some answers are, from what they carry and where their file came from."""
