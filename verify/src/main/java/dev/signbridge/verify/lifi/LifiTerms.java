package dev.signbridge.verify.lifi;

/** The terms that a LI.FI call has beyond {@link dev.signbridge.verify.SwapTerms}. */
public final class LifiTerms {
  /** The {@link dev.signbridge.verify.Call#protocol()} of a call to the pinned diamond. */
  public static final String PROTOCOL = "lifi";

  /** The bridge's name, told by the function. A swap on one chain has none. */
  public static final String BRIDGE = "bridge";

  /** The token that enters the bridge. It differs from the input where a swap comes first. */
  public static final String BRIDGED_TOKEN = "bridgedToken";

  /** The least that enters the bridge, and so the most that a refund is sure to return. */
  public static final String BRIDGED_AMOUNT = "bridgedAmount";

  /**
   * The most that fees named in the call let the bridge keep of the bridged token, on delivery or
   * on a refund. Every bridge has it, often as 0. Where there is no minimum, it needs a cap.
   */
  public static final String BRIDGE_FEE = "bridgeFee";

  /** The coin that is paid on top of the input. Every call has it, often as 0. */
  public static final String NATIVE_FEE = "nativeFee";

  /** Who is paid {@link dev.signbridge.verify.SwapTerms#SERVICE_FEE}, joined by commas. */
  public static final String FEE_RECIPIENTS = "feeRecipients";

  /** The contracts that swap on the source chain, joined by commas. Their calls are not read. */
  public static final String EXCHANGES = "exchanges";

  /**
   * The chain of {@link dev.signbridge.verify.SwapTerms#REFUND_ADDRESS}, where it is not the
   * source.
   */
  public static final String REFUND_CHAIN = "refundChain";

  /** Mayan's minimum, counted at 8 decimals if the token has more, where those are not known. */
  public static final String ROUNDED_MINIMUM = "roundedMinimum";

  /** What a THORSwap call tells THORChain. */
  public static final String MEMO = "memo";

  /** The contract that decides whether an intent was filled. */
  public static final String VERIFIER = "verifier";

  /** Who takes the funds on a route whose order is kept off chain. */
  public static final String DEPOSIT_ADDRESS = "depositAddress";

  public static final String ORDER_ID = "orderId";

  /** LayerZero's options in hex. They can spend {@link #NATIVE_FEE} on the far side. */
  public static final String BRIDGE_OPTIONS = "bridgeOptions";

  public static final String INTEGRATOR = "integrator";

  /** LI.FI's id of the transfer, which its status service accepts. */
  public static final String TRANSACTION_ID = "transactionId";

  /** What follows the arguments, in hex. Absent if nothing does. */
  public static final String TRAILING_BYTES = "trailingBytes";

  private LifiTerms() {}
}
