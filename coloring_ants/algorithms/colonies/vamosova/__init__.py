"""Vámošová's own colony."""
