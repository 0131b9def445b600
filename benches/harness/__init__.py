"""What the scenarios share: processes, data, load and the report."""
