"""The three colonies of Costa and Hertz."""
