"""Issuing a paper: drawing fair variants, writing the documents, and taking in later changes."""
