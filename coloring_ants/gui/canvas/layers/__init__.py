"""The layers of a picture, each painted over the last."""
