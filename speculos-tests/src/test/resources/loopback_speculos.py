"""Runs Speculos, which has no option for its address, on 127.0.0.1 alone."""

import os
import socket
import sys
import threading

bind_anywhere = socket.socket.bind


def bind_loopback(self, address):
    if self.family == socket.AF_INET:
        address = ("127.0.0.1", address[1])
    bind_anywhere(self, address)


def exit_with_parent():
    while os.read(0, 1):
        pass
    os._exit(0)


socket.socket.bind = bind_loopback
threading.Thread(target=exit_with_parent, daemon=True).start()
# Speculos spins while it waits for a tick, which starves its other threads for this long.
sys.setswitchinterval(0.0005)

from speculos.main import main

sys.exit(main())
