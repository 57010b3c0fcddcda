"""One judge for each kind of item. It reads an answer, and says whether two answers agree."""
