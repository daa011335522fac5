"""Labels for what the engine finds in text that its models have not read."""
