"""`python -m rosterweb` is the `rosterweb` command."""

import sys

from rosterweb.cli import main

if __name__ == "__main__":
    sys.exit(main())
