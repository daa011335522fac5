"""Measures accuracy, speed and memory. Not shipped."""
