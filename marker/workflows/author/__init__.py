"""Work on questions outside any sitting: list, show, check, init and copy."""
