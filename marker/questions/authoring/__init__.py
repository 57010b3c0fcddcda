"""What a question file calls to declare a question, and the loaded question that results."""
