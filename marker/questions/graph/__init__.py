"""A question as plain data, its values for one student, and the algebra that they need."""
