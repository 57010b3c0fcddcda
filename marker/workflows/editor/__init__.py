"""Writing a YAML question at the desk: its forms, drafts, preview and file."""
