// Reads whole TRON transactions, one in hex on each line, and prints what TronWeb makes of each.
// It uses only TronWeb's utilities, which reach no network.
const { readFileSync } = require('node:fs');
const { utils } = require('tronweb');

const { Transaction } = globalThis.TronWebProto;
const hex = (bytes) => Buffer.from(bytes).toString('hex');

for (const line of readFileSync(process.argv[2], 'utf8').trim().split('\n')) {
  const whole = Transaction.deserializeBinary(new Uint8Array(Buffer.from(line.trim(), 'hex')));
  const type = whole.getRawData().getContractList()[0].getParameter().getTypeUrl().split('.').pop();
  const json = {
    txID: utils.transaction.txPbToTxID(whole),
    raw_data_hex: hex(whole.getRawData().serializeBinary()),
  };
  json.raw_data = utils.deserializeTx.deserializeTransaction(type, json.raw_data_hex);
  const [signature] = whole.getSignatureList_asU8();
  if (signature) {
    json.signer = utils.address.fromHex(utils.crypto.ecRecover(json.txID, hex(signature)));
  } else {
    json.rewritten = hex(utils.transaction.txJsonToPb(json).getRawData().serializeBinary());
  }
  console.log(JSON.stringify(json));
}
