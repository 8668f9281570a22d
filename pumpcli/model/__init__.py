"""What a file describes, as frozen dataclasses in SI."""
