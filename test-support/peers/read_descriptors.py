"""Prints embit's checksum and first mainnet address for each descriptor among the arguments."""

import sys

from embit.descriptor import Descriptor
from embit.descriptor.checksum import checksum

for text in sys.argv[1:]:
    body = text.split("#")[0]
    print(checksum(body), Descriptor.from_string(body).derive(0).address())
