package dev.signbridge.testsupport;

import static dev.signbridge.testsupport.AbiWords.bytes;
import static dev.signbridge.testsupport.AbiWords.text;
import static dev.signbridge.testsupport.AbiWords.tuple;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A call to LI.FI's diamond on Ethereum, whose terms a test may change one by one. Addresses are
 * hex, those of other chains included. It starts as an honest trade of 1,000 USDC.
 */
public final class LifiCall {
  public static final String DIAMOND = "0x1231DEB6f5749EF6cE6943a275A1D3E7486F4EaE";
  public static final String COIN = "0x0000000000000000000000000000000000000000";

  /** Stands for any contract or account whose identity does not matter. */
  public static final String THIRD_PARTY = "0xD1220A0cf47c7B9Be7A2E6BA89F429762e7b9aDb";

  private static final String FEE_FORWARDER = "0xCE40449B773a3E6E5e769ADb4e567179d4828cbd";
  private static final String NON_EVM = "0x11f111f111f111F111f111f111F111f111f111F1";
  private static final String TRANSACTION_ID = "0x" + "1d".repeat(32);

  /** A destination with its main stablecoin, and its ids as each protocol documents them. */
  public enum Chain {
    ETHEREUM(1, TestToken.USDC, 30101, 2, 255, 3, "ETH"),
    ARBITRUM(42161, "0xaf88d065e77c8cC2239327C5EDb3A432268e5831", 30110, 23, 57, 7, ""),
    BASE(8453, "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913", 30184, 30, 54, 0, "BASE"),
    SOLANA(
        1151111081099710L,
        "0xc6fa7af3bedbad3a3d65f36aabc97431b1bbe4c2d2f6e0e47ca60203452f5d61",
        30168,
        1,
        245,
        10,
        "SOL"),
    TRON(1885080386571452L, "0xa614f803b6fd780986a42c78ec9c7f77e6ded13c", 30420, 0, 0, 0, "TRON");

    public final String stablecoin;
    final long id;
    final int layerZero;
    final int wormhole;
    final int gasZip;
    final int chainflipUsdc;
    final String thorchain;

    Chain(
        long id,
        String stablecoin,
        int layerZero,
        int wormhole,
        int gasZip,
        int chainflipUsdc,
        String thorchain) {
      this.id = id;
      this.stablecoin = stablecoin;
      this.layerZero = layerZero;
      this.wormhole = wormhole;
      this.gasZip = gasZip;
      this.chainflipUsdc = chainflipUsdc;
      this.thorchain = thorchain;
    }

    boolean isEvm() {
      return this != SOLANA && this != TRON;
    }
  }

  public String inputToken = TestToken.USDC;
  public long amount = 1_000_000_000;
  public long fee = 2_500_000;
  public long nativeFee;
  public long bridgeFee;
  public long minimum = 990_025_000;
  public String receiver;
  public String refundAddress;
  public Chain chain;
  public String outputToken;
  public String vault = THIRD_PARTY;

  /** The account in which a receiver on Solana holds the output. */
  public String tokenAccount = "0x00";

  public String memoSuffix = ":lifi:0";
  public boolean hasDestinationCall;

  /** What the input is swapped for before it is bridged, unit for unit less {@link #skimmed}. */
  public Optional<String> swappedFor = Optional.empty();

  public long skimmed;

  /** A further token of which a step pulls one unit. */
  public Optional<String> alsoPulled = Optional.empty();

  /** What LI.FI's own description says, where that is to differ from what the bridge is told. */
  public Optional<String> labelledReceiver = Optional.empty();

  public Optional<Chain> labelledChain = Optional.empty();

  private final Optional<LifiFacet> facet;
  private Optional<String> selector = Optional.empty();

  private LifiCall(Optional<LifiFacet> facet, Chain chain, String outputToken, String wallet) {
    this.facet = facet;
    this.chain = chain;
    this.outputToken = outputToken;
    this.receiver = wallet;
    this.refundAddress = wallet;
  }

  /** Swaps for USDT. With no fee it is the function for a single step. */
  public static LifiCall swap(String wallet) {
    return new LifiCall(Optional.empty(), Chain.ETHEREUM, TestToken.USDT, wallet);
  }

  /** Bridges to the chain's stablecoin. With no fee it is the function that has no steps. */
  public static LifiCall bridge(LifiFacet facet, Chain chain, String wallet) {
    return new LifiCall(Optional.of(facet), chain, chain.stablecoin, wallet);
  }

  public LifiCall with(Consumer<LifiCall> change) {
    change.accept(this);
    return this;
  }

  /** Puts another selector before the same arguments. */
  public LifiCall selector(String hex) {
    selector = Optional.of(hex);
    return this;
  }

  public String tool() {
    return facet.map(LifiFacet::tool).orElse("sushiswap");
  }

  public BigInteger value() {
    return BigInteger.valueOf(nativeFee + (inputToken.equals(COIN) ? amount : 0));
  }

  public String data() {
    String data = facet.map(this::bridgeData).orElseGet(this::swapData);
    return selector.map(other -> "0x" + other + data.substring(10)).orElse(data);
  }

  /** Returns a quote that states these terms, with an output 0.5% above the minimum. */
  public LifiOffer offer() {
    return offerWith(this);
  }

  /** Returns a quote that states these terms, and carries the other call. */
  public LifiOffer offerWith(LifiCall carried) {
    BigInteger least = BigInteger.valueOf(minimum);
    BigInteger expected = least.multiply(BigInteger.valueOf(1000)).divide(BigInteger.valueOf(995));
    return new LifiOffer(tool(), expected, least)
        .fromAmount(BigInteger.valueOf(amount))
        .fee(BigInteger.valueOf(fee))
        .feeOnTop(BigInteger.valueOf(nativeFee))
        .call(DIAMOND, carried.value(), carried.data());
  }

  long net() {
    return amount - fee - skimmed;
  }

  String bridgedToken() {
    return swappedFor.orElse(inputToken);
  }

  private Object swapStep(String token) {
    return tuple(
        THIRD_PARTY, THIRD_PARTY, inputToken, token, amount - fee, bytes("5f3bd1c8"), fee == 0);
  }

  private String swapData() {
    List<Object> steps = feeSteps();
    steps.add(swapStep(outputToken));
    int direction = inputToken.equals(COIN) ? 2 : outputToken.equals(COIN) ? 1 : 0;
    boolean single = steps.size() == 1;
    List<String> selectors =
        single
            ? List.of("4666fc80", "733214a3", "af7060fd")
            : List.of("5fd9ae2e", "2c57e884", "736eac0b");
    return AbiWords.call(
        selectors.get(direction),
        TRANSACTION_ID,
        text("test"),
        text(""),
        receiver,
        minimum,
        single ? steps.get(0) : steps);
  }

  private String bridgeData(LifiFacet bridge) {
    List<Object> steps = feeSteps();
    swappedFor.map(this::swapStep).ifPresent(steps::add);
    Chain label = labelledChain.orElse(chain);
    Object description =
        tuple(
            TRANSACTION_ID,
            text(bridge.tool()),
            text("test"),
            COIN,
            bridgedToken(),
            label.isEvm() ? labelledReceiver.orElse(receiver) : NON_EVM,
            net(),
            label.id,
            !steps.isEmpty(),
            hasDestinationCall);
    return steps.isEmpty()
        ? AbiWords.call(bridge.selector(false), description, bridge.argument(this))
        : AbiWords.call(bridge.selector(true), description, steps, bridge.argument(this));
  }

  private List<Object> feeSteps() {
    List<Object> steps = new ArrayList<>();
    alsoPulled.ifPresent(token -> steps.add(feeStep(token, 1, 0)));
    if (fee > 0) {
      steps.add(feeStep(inputToken, amount, fee));
    }
    return steps;
  }

  private static Object feeStep(String token, long pulled, long fee) {
    List<Object> shares = List.of(tuple(THIRD_PARTY, fee));
    String call =
        token.equals(COIN)
            ? AbiWords.call("0e8ae67f", shares)
            : AbiWords.call("332d746b", token, shares);
    return tuple(FEE_FORWARDER, FEE_FORWARDER, token, token, pulled, bytes(call), true);
  }
}
