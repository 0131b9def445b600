"""One module for each scenario, whose `run` yields rows of the report."""
