"""Builds everything generated in data/. Not shipped."""
