"""Tables with named columns, such as class lists and data files, and finding a student in one."""
