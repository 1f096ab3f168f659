"""The colony of Dowsland and Thompson."""
