// Prints seeded random swaps with the bytes that Chainflip's libraries give them, as one JSON document.
const path = require("path");
const { vaultCfParametersCodec, vaultCcmCfParametersCodec } = require("@chainflip/scale/codecs");
const { assetContractId, assetConstants } = require("@chainflip/utils/chainflip");
const ss58 = require("@chainflip/utils/ss58");
const { Bytes } = require("scale-ts");
// The package does not export its codecs.
const bitcoin = require(path.join(path.dirname(require.resolve("@chainflip/bitcoin")), "scale.cjs"));

const count = Number(process.argv[2]);
let state = 0x2f6e2b1;
function below(limit) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return (state >>> 0) % limit;
}
const pick = (...choices) => choices[below(choices.length)];
const bytes = (size) => Uint8Array.from({ length: size }, () => below(256));
const hex = (data) => "0x" + Buffer.from(data).toString("hex");
const maybe = (make) => (below(2) ? make() : undefined);
// Half of all numbers are the least or the most that their field holds.
const big = (bits) => pick(0n, 2n ** BigInt(bits) - 1n, BigInt(hex(bytes(bits / 8))), BigInt(hex(bytes(1))));
const small = (bits) => Number(big(bits));
// A length takes a second byte from 64 on.
const blob = (most) => bytes(below(50) ? pick(0, 1, 63, 64, below(300)) : most);
const affiliates = (most) => Array.from({ length: below(most + 1) }, () => ({ shortId: small(8), bps: small(8) }));

function parameters() {
  const version = below(2);
  const refund = bytes(pick(20, 32));
  const broker = bytes(32);
  const data = maybe(() => blob(3000));
  const ccm = version ? maybe(() => ({ message: blob(15000), gasBudget: big(128), additionalData: blob(3000) })) : undefined;
  const fields = {
    version,
    ccmAdditionalData: data && hex(data),
    retryDurationBlocks: small(32),
    refundAddress: hex(refund),
    minPriceX128: big(256),
    refundCcm: ccm && { ...ccm, message: hex(ccm.message), additionalData: hex(ccm.additionalData) },
    maxOraclePriceSlippageBps: version ? maybe(() => small(16)) : undefined,
    dca: maybe(() => ({ numberOfChunks: small(32), chunkIntervalBlocks: small(32) })),
    boostFeeBps: small(8),
    brokerAccountSs58: ss58.encode({ data: broker, ss58Format: 2112 }),
    brokerCommissionBps: small(16),
    affiliates: affiliates(5),
  };
  const codec = (data ? vaultCcmCfParametersCodec : vaultCfParametersCodec)(Bytes(refund.length));
  const encoded = codec.enc({
    tag: "V" + version,
    value: {
      ccmAdditionalData: data,
      vaultSwapParameters: {
        refundParams: {
          retryDurationBlocks: fields.retryDurationBlocks,
          refundAddress: refund,
          minPriceX128: fields.minPriceX128,
          refundCcmMetadata: ccm && { channelMetadata: ccm },
          maxOraclePriceSlippage: fields.maxOraclePriceSlippageBps,
        },
        dcaParams: fields.dca,
        boostFee: fields.boostFeeBps,
        brokerFees: { account: broker, commissionBps: fields.brokerCommissionBps },
        affiliateFees: fields.affiliates.map(({ shortId, bps }) => ({ account: shortId, commissionBps: bps })),
      },
    },
  });
  return { fields, encoded: hex(encoded) };
}

// This version of the Bitcoin package knows no TRON or BSC.
const DESTINATIONS = ["Eth", "Flip", "Usdc", "Usdt", "ArbEth", "ArbUsdc", "Sol", "SolUsdc", "HubDot", "HubUsdt", "HubUsdc"];

function payload() {
  const version = below(2);
  const asset = pick(...DESTINATIONS);
  const address = bytes(["Solana", "Assethub"].includes(assetConstants[asset].chain) ? 32 : 20);
  const fields = {
    version,
    destinationAssetId: assetContractId[asset],
    destinationAddress: hex(address),
    retryDurationBlocks: small(16),
    minOutputAmount: big(128),
    maxOraclePriceSlippageByte: version ? small(8) : undefined,
    numberOfChunks: small(16),
    chunkInterval: small(16),
    boostFeeBps: small(8),
    brokerFeeBps: small(8),
    affiliates: affiliates(2),
  };
  const encoded = bitcoin["createSwapDataCodecV" + version](asset).enc({
    version,
    destinationAsset: fields.destinationAssetId,
    destinationAddress: address,
    parameters: {
      ...fields,
      retryDuration: fields.retryDurationBlocks,
      maxOraclePriceSlippage: fields.maxOraclePriceSlippageByte,
      boostFee: fields.boostFeeBps,
      brokerFee: fields.brokerFeeBps,
      affiliates: fields.affiliates.map(({ shortId, bps }) => ({ accountIndex: shortId, commissionBps: bps })),
    },
  });
  return { fields, payload: hex(encoded) };
}

const assets = Object.entries(assetConstants).map(([name, { chain, decimals }]) => ({ id: assetContractId[name], chain, decimals }));
const cases = (make) => Array.from({ length: count }, make);
const decimal = (_, value) => (typeof value === "bigint" ? value.toString() : value);
process.stdout.write(JSON.stringify({ assets, parameters: cases(parameters), payloads: cases(payload) }, decimal));
