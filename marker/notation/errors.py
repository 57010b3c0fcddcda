"""The error for text that cannot be read."""


class NotationError(ValueError):
    """An author's unit, tolerance or formula cannot be read. The message gives the mend."""
