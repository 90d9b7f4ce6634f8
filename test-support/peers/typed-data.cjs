// Hashes each request of typed data with ethers, and recovers the signer where a signature is given.
const { TypedDataEncoder, verifyTypedData } = require("ethers");

const answers = JSON.parse(require("fs").readFileSync(0, "utf8")).map(({ json, signature }) => {
  const { types: { EIP712Domain, ...types }, domain, message } = JSON.parse(json);
  return {
    domainHash: TypedDataEncoder.hashDomain(domain),
    messageHash: TypedDataEncoder.from(types).hash(message),
    signingHash: TypedDataEncoder.hash(domain, types, message),
    signer: signature && verifyTypedData(domain, types, message, signature),
  };
});
process.stdout.write(JSON.stringify(answers));
