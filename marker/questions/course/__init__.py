"""A course folder, its papers and its students."""
