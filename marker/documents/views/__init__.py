"""What each document says, as plain data for a template to lay out."""
