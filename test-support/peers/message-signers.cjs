// Gives the address that ethers or TronWeb recovers from each signed message.
const { verifyMessage } = require("ethers");
const { utils } = require("tronweb");

const signers = JSON.parse(require("fs").readFileSync(0, "utf8")).map((signed) => {
  const recover = signed.address.startsWith("T") ? utils.message.verifyMessage : verifyMessage;
  return recover(Buffer.from(signed.message, "hex"), signed.signature);
});
console.log(JSON.stringify(signers));
