import signal
import sys

from benchmarks.cli import main

# Ending this process must end the run that it started, as Ctrl-C does.
signal.signal(signal.SIGTERM, signal.default_int_handler)
sys.exit(main(sys.argv[1:]))
