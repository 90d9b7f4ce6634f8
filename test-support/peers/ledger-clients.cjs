// Has Ledger's own clients make a list of calls over Speculos's TCP protocol.
// Reads [{port, call, …}] and prints one {result} or {error, status} for each.
const net = require("node:net");

// hw-app-eth asks Ledger's public services about tokens and typed data unless it is told not to.
// It is told so below, and it swallows their errors, so any other connection ends the process.
const steps = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
const connect = net.Socket.prototype.connect;
net.Socket.prototype.connect = function (port, host, ...rest) {
  if (host !== "127.0.0.1" || !steps.some((step) => step.port === port)) {
    console.error("A client tried to connect to something other than the device.");
    process.exit(1);
  }
  return connect.call(this, port, host, ...rest);
};
const NO_SERVICES = { nftExplorerBaseURL: null, pluginBaseURL: null, cryptoassetsBaseURL: null, calServiceURL: null };

const Transport = require("@ledgerhq/hw-transport-node-speculos").default;
const Eth = require("@ledgerhq/hw-app-eth").default;
const Trx = require("@ledgerhq/hw-app-trx").default;
const { AppClient, DefaultWalletPolicy, WalletPolicy } = require("ledger-bitcoin");

const TEMPLATES = { 44: "pkh(@0/**)", 49: "sh(wpkh(@0/**))", 84: "wpkh(@0/**)", 86: "tr(@0/**)" };
const bare = (path) => path.replace(/^m\//, "");
const hex = (text) => text.replace(/^0x/, "");
const rsv = ({ r, s, v }) => `0x${r}${s}${v.toString(16)}`;
const eth = (transport) => new Eth(transport, undefined, NO_SERVICES);

const calls = {
  async bitcoin(transport, { account, unsigned }) {
    const app = new AppClient(transport);
    const key = `[${await app.getMasterFingerprint()}/${bare(account)}]${await app.getExtendedPubkey(account)}`;
    const policy = new DefaultWalletPolicy(TEMPLATES[parseInt(bare(account))], key);
    return (await app.signPsbt(unsigned, policy, null)).map(([input, { pubkey, signature }]) => ({
      input,
      pubkey: pubkey.toString("hex"),
      signature: signature.toString("hex"),
    }));
  },

  async ethereum(transport, { account, unsigned, tokenDescriptor }) {
    const erc20Tokens = tokenDescriptor ? [tokenDescriptor] : [];
    const resolution = { erc20Tokens, nfts: [], externalPlugin: [], plugin: [], domains: [] };
    return eth(transport).signTransaction(bare(account), hex(unsigned), resolution);
  },

  async tron(transport, { account, unsigned, txid, byHash }) {
    const app = new Trx(transport);
    return byHash ? app.signTransactionHash(bare(account), txid) : app.signTransaction(bare(account), unsigned, []);
  },

  async register(transport, { name, template, keys }) {
    const [, hmac] = await new AppClient(transport).registerWallet(new WalletPolicy(name, template, keys));
    return hmac.toString("hex");
  },

  bitcoinMessage: (transport, { path, message }) => new AppClient(transport).signMessage(Buffer.from(message, "hex"), path),

  ethereumMessage: async (transport, { path, message }) => rsv(await eth(transport).signPersonalMessage(bare(path), message)),

  typedData: async (transport, { path, json }) => rsv(await eth(transport).signEIP712Message(bare(path), JSON.parse(json))),
};

async function main() {
  const ports = [...new Set(steps.map((step) => step.port))];
  const opened = await Promise.all(ports.map((apduPort) => Transport.open({ apduPort, host: "127.0.0.1" })));
  const outcomes = [];
  for (const step of steps) {
    try {
      outcomes.push({ result: await calls[step.call](opened[ports.indexOf(step.port)], step) });
    } catch (error) {
      outcomes.push({ error: String(error), status: error.statusCode });
    }
  }
  await Promise.all(opened.map((transport) => transport.close()));
  console.log(JSON.stringify(outcomes));
}

main();
