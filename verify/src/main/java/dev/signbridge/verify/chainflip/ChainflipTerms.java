package dev.signbridge.verify.chainflip;

/**
 * The names in the {@code call} of a Chainflip transaction, beside those of {@code SwapTerms}. A
 * swap has the same ones from every chain. What a swap does not set is absent.
 */
public final class ChainflipTerms {
  public static final String PROTOCOL = "chainflip";

  /** The function of a swap from Bitcoin or TRON. On an EVM chain it is the Vault's own. */
  public static final String VAULT_SWAP = "vaultSwap";

  /** Base units of output for each base unit of input, times 2^128. */
  public static final String MINIMUM_PRICE = "minimumPrice";

  /** As {@code cF...}. From Bitcoin it is absent, since the deposit address names the broker. */
  public static final String BROKER = "broker";

  public static final String BROKER_FEE_BPS = "brokerFeeBps";

  /** Each affiliate's short id and fee in bps, as {@code 1:10,7:5}. */
  public static final String AFFILIATES = "affiliates";

  /** What the broker and the affiliates take together. */
  public static final String COMMISSION_BPS = "commissionBps";

  /** The most that lenders may take for an early swap. */
  public static final String BOOST_FEE_BPS = "boostFeeBps";

  /** Absent, as is the interval, for a swap that is made at once. */
  public static final String CHUNKS = "chunks";

  public static final String CHUNK_INTERVAL_BLOCKS = "chunkIntervalBlocks";
  public static final String RETRY_BLOCKS = "retryBlocks";
  public static final String ORACLE_SLIPPAGE_BPS = "oracleSlippageBps";

  /** The cross-chain message in hex, with 0x. */
  public static final String MESSAGE = "message";

  public static final String GAS_BUDGET = "gasBudget";

  /** The message's additional data in hex, with 0x; absent if there is none. */
  public static final String MESSAGE_DATA = "messageData";

  public static final String REFUND_MESSAGE = "refundMessage";
  public static final String REFUND_GAS_BUDGET = "refundGasBudget";

  /** What follows a Bitcoin payload. */
  public static final String IGNORED_BYTES = "ignoredBytes";

  /** The State Chain account that is funded or redeemed from, as {@code cF...}. */
  public static final String ACCOUNT = "account";

  /** The FLIP that funds an account, in base units. */
  public static final String AMOUNT = "amount";

  public static final String FUND = "fundStateChainAccount";
  public static final String REDEEM = "executeRedemption";

  private ChainflipTerms() {}
}
