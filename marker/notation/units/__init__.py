"""Units: their names, their spellings and their dimensions."""
