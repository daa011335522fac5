"""Where the stand-alone `zhubi` starts."""

import multiprocessing
import os
import sys

from zhubi.cli import main

if __name__ == "__main__":
    multiprocessing.freeze_support()
    if sys.platform == "linux":
        # PyInstaller points this at the bundled libraries, which Git must not load.
        os.environ.pop("LD_LIBRARY_PATH", None)
        if original := os.environ.pop("LD_LIBRARY_PATH_ORIG", None):
            os.environ["LD_LIBRARY_PATH"] = original
    main()
