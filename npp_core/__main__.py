"""`python -m npp_core` is the `npp` command."""

import sys

from npp_core.cli import main

if __name__ == "__main__":
    sys.exit(main())
