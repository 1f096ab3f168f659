"""Acts a cycle out from its journal: its beats, what each shows, and its caption. It has no Qt."""
