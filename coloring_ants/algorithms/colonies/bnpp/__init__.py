"""The colony of Bui, Nguyen, Patel and Phan, and its variant."""
