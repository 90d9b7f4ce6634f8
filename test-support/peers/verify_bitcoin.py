"""Prints Bitcoin Core's verdict on each input. Arguments: a transaction, then AMOUNT:SCRIPT for each coin."""

import sys

import pbk
from pbk.script import PrecomputedTransactionData, ScriptVerificationFlags

transaction = pbk.Transaction(bytes.fromhex(sys.argv[1]))
coins = [
    (pbk.ScriptPubkey(bytes.fromhex(script)), int(amount))
    for amount, script in (argument.split(":") for argument in sys.argv[2:])
]
spent = PrecomputedTransactionData(transaction, [pbk.TransactionOutput(*coin) for coin in coins])
for index, (script, amount) in enumerate(coins):
    print(bool(script.verify(amount, transaction, spent, index, ScriptVerificationFlags.ALL)))
