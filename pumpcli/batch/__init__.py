"""Studies run over files and scenarios."""
