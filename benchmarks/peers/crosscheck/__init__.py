"""Comparisons of Driftline with the tools that earthquake engineers know."""
