"""Finding the answers in any mix of files, as one submission for each student."""
