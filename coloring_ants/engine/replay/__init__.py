"""Runs that can be rewound, compared and saved."""
