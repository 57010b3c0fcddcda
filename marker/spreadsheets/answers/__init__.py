"""Taking in students' answers from any mix of files, and deciding whose they are."""
