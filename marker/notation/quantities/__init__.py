"""Numbers with their units, as people type them and as Marker prints them."""
