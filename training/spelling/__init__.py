"""Fits the spelling check's channel, gate, screen and ranker."""
