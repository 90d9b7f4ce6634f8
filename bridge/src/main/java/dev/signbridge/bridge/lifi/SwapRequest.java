package dev.signbridge.bridge.lifi;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.prepare.Slippage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link LifiTools#quote} and {@link LifiTools#prepareSwap}. */
public final class SwapRequest {
  private static final int MAX_DECIMALS = 36;
  private static final int MAX_FILTERS = 20;

  @Argument("An EVM chain, such as ethereum or base.")
  final String fromChain;

  @Argument("An EVM chain, solana or tron.")
  final String toChain;

  @Argument("native, a contract, or a symbol such as USDC.")
  final String fromToken;

  @Argument("The same, or a Solana mint.")
  final String toToken;

  @Argument("In whole tokens, such as 1.5.")
  final String amount;

  @Argument("The paired address that pays. By default, account 0.")
  @Nullable String wallet;

  @Argument("Who is paid. By default the wallet; required for solana and tron.")
  @Nullable String toAddress;

  @Argument(
      value = "to: amount is what arrives (EVM only).",
      choices = {"from", "to"})
  String amountSide = "from";

  @Argument("With amountSide to, the most that may be paid.")
  @Nullable String maxAmountIn;

  @Argument(value = "If the chain cannot tell.", min = 0, max = MAX_DECIMALS)
  @Nullable Integer fromTokenDecimals;

  @Argument(value = "If the chain cannot tell.", min = 0, max = MAX_DECIMALS)
  @Nullable Integer toTokenDecimals;

  @Argument(value = "In basis points.", min = 1, max = Slippage.MAX_BPS)
  int slippageBps = Slippage.DEFAULT_BPS;

  @Argument("Needed above 100 bps. Ask the user first.")
  boolean acknowledgeHighSlippage;

  @Argument(value = "Only these, such as 1inch. Set it if the user names one.", max = MAX_FILTERS)
  List<String> exchanges = List.of();

  @Argument(value = "Only these, such as across.", max = MAX_FILTERS)
  List<String> bridges = List.of();

  @Argument(value = "Not these.", max = MAX_FILTERS)
  List<String> excludeExchanges = List.of();

  @Argument(value = "Not these.", max = MAX_FILTERS)
  List<String> excludeBridges = List.of();

  @Argument(
      value = "How LI.FI ranks routes. It has deprecated RECOMMENDED and SAFEST.",
      choices = {"RECOMMENDED", "FASTEST", "CHEAPEST", "SAFEST"})
  @Nullable String order;

  public SwapRequest(
      String fromChain, String toChain, String fromToken, String toToken, String amount) {
    this.fromChain = fromChain;
    this.toChain = toChain;
    this.fromToken = fromToken;
    this.toToken = toToken;
    this.amount = amount;
  }

  public SwapRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }

  public SwapRequest toAddress(String toAddress) {
    this.toAddress = toAddress;
    return this;
  }

  public SwapRequest amountSide(String amountSide) {
    this.amountSide = amountSide;
    return this;
  }

  public SwapRequest maxAmountIn(String maxAmountIn) {
    this.maxAmountIn = maxAmountIn;
    return this;
  }

  public SwapRequest fromTokenDecimals(int fromTokenDecimals) {
    this.fromTokenDecimals = fromTokenDecimals;
    return this;
  }

  public SwapRequest toTokenDecimals(int toTokenDecimals) {
    this.toTokenDecimals = toTokenDecimals;
    return this;
  }

  public SwapRequest slippageBps(int slippageBps) {
    this.slippageBps = slippageBps;
    return this;
  }

  public SwapRequest acknowledgeHighSlippage(boolean acknowledgeHighSlippage) {
    this.acknowledgeHighSlippage = acknowledgeHighSlippage;
    return this;
  }

  public SwapRequest exchanges(List<String> exchanges) {
    this.exchanges = List.copyOf(exchanges);
    return this;
  }

  public SwapRequest bridges(List<String> bridges) {
    this.bridges = List.copyOf(bridges);
    return this;
  }

  public SwapRequest excludeExchanges(List<String> excludeExchanges) {
    this.excludeExchanges = List.copyOf(excludeExchanges);
    return this;
  }

  public SwapRequest excludeBridges(List<String> excludeBridges) {
    this.excludeBridges = List.copyOf(excludeBridges);
    return this;
  }

  public SwapRequest order(String order) {
    this.order = order;
    return this;
  }
}
