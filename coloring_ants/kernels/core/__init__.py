"""What every kernel needs: the board, the journal, random numbers, bit sets and vectors."""
