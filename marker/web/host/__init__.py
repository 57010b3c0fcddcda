"""The site at which students answer a sitting, each at a private link."""
