"""Text as an array, for looking many characters up at once."""

import numpy as np
from numpy.typing import NDArray


def points_of(text: str) -> NDArray[np.uint32]:
    """The code points, lone surrogates included."""
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), np.uint32)
