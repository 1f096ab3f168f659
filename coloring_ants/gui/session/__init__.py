"""The runs on the screen: their worker, playback and state. It has no widgets."""
