"""Builds the stand-alone `zhubi`, and the VS Code extension that carries it. Not shipped."""
