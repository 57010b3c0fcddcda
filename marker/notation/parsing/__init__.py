"""Text to a formula. An author's text has one reading, and a student's may have several."""
