"""Given colors: vertices that may take only certain colors."""
