"""Runs HWI's command line once for each list of arguments on stdin, in one process.

Each must name its device with -t and -d, which keeps HWI from looking for others.
"""

import json
import sys

from hwilib._cli import process_commands

print(json.dumps([process_commands(arguments) for arguments in json.load(sys.stdin)]))
