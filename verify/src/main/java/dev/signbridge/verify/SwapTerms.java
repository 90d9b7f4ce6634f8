package dev.signbridge.verify;

/**
 * The names that the {@link Call} of every swap uses. Chains have SignBridge's own names, addresses
 * their chain's usual spelling, and amounts are in base units.
 */
public final class SwapTerms {
  /** Who is paid. The owner's allowed recipients apply to it. */
  public static final String RECEIVER = "receiver";

  /** Who gets the money back, or can cancel. The owner's allowed recipients apply to it. */
  public static final String REFUND_ADDRESS = "refundAddress";

  public static final String DESTINATION_CHAIN = "destinationChain";
  public static final String OUTPUT_TOKEN = "outputToken";
  public static final String MINIMUM_OUT = "minimumOut";
  public static final String INPUT_TOKEN = "inputToken";
  public static final String AMOUNT_IN = "amountIn";

  /** The coin that is paid with the call. */
  public static final String VALUE = "value";

  public static final String SERVICE_FEE = "serviceFee";

  /** In seconds since 1970. */
  public static final String DEADLINE = "deadline";

  /** An address that must belong to the protocol for its memo to bind anyone. */
  public static final String VAULT = "vault";

  /** The check by which a builder says that the protocol's own node lists the vault. */
  public static final String VAULT_CONFIRMED = "vault-confirmed";

  /** The token that stands for a chain's own coin. */
  public static final String NATIVE = "native";

  private SwapTerms() {}
}
