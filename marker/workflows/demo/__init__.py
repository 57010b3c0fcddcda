"""The demonstration, and the simulated class that sits it."""
