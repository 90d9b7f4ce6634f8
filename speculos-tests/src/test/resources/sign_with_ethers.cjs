// Reads one unsigned transaction a line, and prints what ethers makes of each with account 0.
const { readFileSync } = require("node:fs");
const { HDNodeWallet, Transaction } = require("ethers");

const wallet = HDNodeWallet.fromPhrase(process.argv[2], "", "m/44'/60'/0'/0/0");
for (const line of readFileSync(0, "utf8").trim().split(/\s+/)) {
  const transaction = Transaction.from(line);
  const json = transaction.toJSON();
  const unsigned = transaction.unsignedSerialized;
  transaction.signature = wallet.signingKey.sign(transaction.unsignedHash);
  console.log(JSON.stringify({ json, unsigned, signed: transaction.serialized }));
}
