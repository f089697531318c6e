"""Measure what the accuracy gate and the tests catch. docs/record.md gives the method."""
