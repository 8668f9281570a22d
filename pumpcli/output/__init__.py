"""Results as tables, JSON, CSV, pictures, reports and network files."""
