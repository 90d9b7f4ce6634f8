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

  /** The token that stands for a chain's own coin. */
  public static final String NATIVE = "native";

  private SwapTerms() {}
}
