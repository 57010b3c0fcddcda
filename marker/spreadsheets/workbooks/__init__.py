"""The workbooks that Marker writes: answer books, the review sheet and the marks."""
