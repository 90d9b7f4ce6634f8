"""Runs HWI's own main() for each JSON line of stdin, on the one emulator that argv names.

Left alone, HWI would scan USB and, with --emulators, the default ports of several emulators.
"""

import contextlib
import io
import json
import sys
import types

from hwilib import _cli, commands
from hwilib.devices import ledger

commands.all_devs = ["ledger"]
ledger.hid = types.SimpleNamespace(enumerate=lambda vendor, product: [])
ledger.SIMULATOR_PATH = sys.argv[1]

for line in sys.__stdin__:
    call = json.loads(line)
    sys.argv = ["hwi", "--emulators", *call["arguments"]]
    sys.stdin = io.StringIO(call["stdin"])
    out, status = io.StringIO(), 0
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(io.StringIO()):
        try:
            _cli.main()
        except SystemExit as stop:
            status = stop.code
        except Exception:  # The command would end in a traceback.
            status = 1
    print(json.dumps({"status": status, "out": out.getvalue()}), flush=True)
