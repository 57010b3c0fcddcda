"""Proposing marks for written answers. A person gives the mark."""
