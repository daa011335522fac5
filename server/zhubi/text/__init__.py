"""From bytes to sentences of prose, with their places in the source."""
