"""Reading LaTeX, which is never executed.

`tree` parses it and `commands` says what each command means. The other modules, and a figure's
lettering, turn the tree into what they need. Only an author's LaTeX may go to `plain_text`.
"""
