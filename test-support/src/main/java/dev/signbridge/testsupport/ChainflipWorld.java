package dev.signbridge.testsupport;

import java.math.BigInteger;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;

/** Chainflip's node, one broker, and the source chains of a vault swap, all on loopback. */
public final class ChainflipWorld implements AutoCloseable {
  public static final String BROKER = ChainflipStandIn.BROKER;
  public static final String OTHER_BROKER = "cFJFriHLc7J1Rau7T1qAEHDsrWWH7QBbJt4D2Q38YkrtfwqoV";
  public static final String AFFILIATE = "cFJeEbYmu8nCYGAogQfcqAx2cgjkjLXdk6PK2uUySBrLAuJ1J";
  public static final String TRON_VAULT = "TEcDijvKSXcfWT7S6rd44H5vNgufm7Y4XC";

  /** Channels 7 and 8 under the vault key, worked out by BIP 341 apart from SignBridge's code. */
  public static final String CHANNEL =
      "bc1p60ru5k0v559hxqsn2ty63h2zd2r7uumstulpcnju3d0esaxu7cdsmh4ek4";

  public static final String OTHER_CHANNEL =
      "bc1pwmv7tlpjy9rz4rc0v6yhl2k2724f38sujv4txzemyzs20dwdgtwq7w9934";

  /** The x coordinate of secp256k1's generator. */
  private static final String VAULT_KEY =
      "79be667ef9dcbbac55a06295ce870b07029bfcdb2dce28d959f2815b16f81798";

  public final ChainflipStandIn node =
      new ChainflipStandIn()
          .bitcoinKey(VAULT_KEY)
          .bitcoinVault(BROKER, CHANNEL, 7)
          .bitcoinVault(OTHER_BROKER, OTHER_CHANNEL, 8)
          .affiliate(BROKER, AFFILIATE, 3);
  public final BrokerStandIn broker = new BrokerStandIn(BROKER, CHANNEL).affiliate(3, AFFILIATE);
  public final EsploraStandIn bitcoin = new EsploraStandIn();
  public final EvmNodeStandIn ethereum = accepting(1);
  public final EvmNodeStandIn arbitrum = accepting(42_161);
  public final TronGridStandIn tron;

  /** A BTC is 100,000 USDC, an ETH 0.04 BTC, and a TRX a quarter of a USDC. */
  public ChainflipWorld(Clock clock, String tronAccount) {
    tron = new TronGridStandIn(clock).fund(tronAccount, 1_000_000_000);
    tron.token(TronGridStandIn.USDT, "USDT", 6).give(tronAccount, BigInteger.valueOf(500_000_000));
    // Any code will do for the Vault, since a plain transfer runs none of it.
    tron.token(TRON_VAULT, "", 0);
    rate("Bitcoin.BTC", "Ethereum.USDC", 1, 1_000);
    rate("Ethereum.ETH", "Bitcoin.BTC", 250_000_000_000L, 1);
    rate("Ethereum.USDC", "Bitcoin.BTC", 1_000, 1);
    rate("Tron.TRX", "Ethereum.USDC", 4, 1);
    rate("Tron.USDT", "Bitcoin.BTC", 1_000, 1);
  }

  public void rate(String from, String to, long in, long out) {
    node.market().rate(from, to, BigInteger.valueOf(in), BigInteger.valueOf(out));
  }

  /** Returns the variables that name all of these, for a test to change. */
  public Map<String, String> environment() {
    return new HashMap<>(
        Map.of(
            "CHAINFLIP_RPC_URL", node.url().toString(),
            "CHAINFLIP_BROKER_URL", broker.url().toString(),
            "CHAINFLIP_BROKER_ACCOUNT", BROKER,
            "BITCOIN_INDEXER_URL", bitcoin.url().toString(),
            "ETHEREUM_RPC_URL", ethereum.server().url("/").toString(),
            "ARBITRUM_RPC_URL", arbitrum.server().url("/").toString(),
            "TRON_API_URL", tron.url().toString()));
  }

  @Override
  public void close() {
    node.close();
    broker.close();
    bitcoin.close();
    ethereum.close();
    arbitrum.close();
    tron.close();
  }

  /** Returns a chain on which every account has 100 coins, and every call succeeds. */
  private static EvmNodeStandIn accepting(long chainId) {
    return EvmNodeStandIn.ofChain(chainId)
        .answer("eth_getBalance", "0x56bc75e2d63100000")
        .answer("eth_getCode", "0x00")
        .answer("eth_getTransactionCount", "0x0")
        .answer("eth_getBlockByNumber", Map.of("baseFeePerGas", "0x3b9aca00"))
        .answer("eth_maxPriorityFeePerGas", "0x5f5e100")
        .answer("eth_call", "0x")
        .answer("eth_estimateGas", "0x9c40");
  }
}
