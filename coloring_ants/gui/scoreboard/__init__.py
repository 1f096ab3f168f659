"""The figures beside the picture, in type that the back row can read."""
