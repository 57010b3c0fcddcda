"""Questions in the quiz formats of Moodle and Canvas."""
