"""Proposes dictionary entries from a project's text and from its history."""
