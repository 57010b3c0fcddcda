"""Files for a learning platform: gradebooks and quizzes."""
