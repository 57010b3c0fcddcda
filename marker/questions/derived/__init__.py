"""From a description of a structure to the hand working, wording and marks of a question."""
