"""Pure functions of SI numbers. Speed of rotation alone is in rpm."""
