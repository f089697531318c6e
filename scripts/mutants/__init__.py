"""Measure what the accuracy gate and the tests catch. docs/maintaining.md gives the method."""
