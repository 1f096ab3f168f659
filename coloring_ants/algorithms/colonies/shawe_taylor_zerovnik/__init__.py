"""The colony of Shawe-Taylor and Žerovnik."""
