"""A sitting online: the students' links, what each link shows, and the lecturer's controls."""
