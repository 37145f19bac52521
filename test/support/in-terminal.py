"""Runs a command in a pseudo-terminal, joined to this process's own input and output."""

import os
import pty
import sys

sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))
