"""Gives the address that embit recovers from each BIP 137 signature, of the type in its header."""

import base64
import json
import sys

from embit import compact, ec, hashes, script
from embit.util import secp256k1


def signer(signed):
    message = bytes.fromhex(signed["message"])
    raw = base64.b64decode(signed["signature"])
    kind, recovery = divmod(raw[0] - 31, 4)
    prefix = b"\x18Bitcoin Signed Message:\n" + compact.to_bytes(len(message))
    signature = secp256k1.ecdsa_recoverable_signature_parse_compact(raw[1:], recovery)
    key = ec.PublicKey(secp256k1.ecdsa_recover(signature, hashes.double_sha256(prefix + message)))
    segwit = script.p2wpkh(key)
    return [script.p2pkh(key), script.p2sh(segwit), segwit][kind].address()


print(json.dumps([signer(signed) for signed in json.load(sys.stdin)]))
