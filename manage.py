#!/usr/bin/env python3
"""The `rosterweb` command, under the name that Django users expect."""

import sys

from rosterweb.cli import main

if __name__ == "__main__":
    sys.exit(main())
