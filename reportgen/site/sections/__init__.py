"""The parts of pages. Each module prepares the values of one part, which a file in templates/ writes out."""
