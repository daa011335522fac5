"""What is known about Chinese: scripts, readings, words and the models."""
