"""E-mailing each student their own sheet, link or feedback, once. `mailing` is the way in."""
