package dev.signbridge.bridge.chainflip;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.bridge.internal.tron.TronArguments;
import dev.signbridge.prepare.Slippage;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link ChainflipTools#prepareSwap} and {@link ChainflipTools#quote}. */
public final class ChainflipSwapRequest {
  /** An account that the broker has registered, and its share in basis points. */
  public record AffiliateFee(String account, String bps) {}

  @Argument("bitcoin, ethereum, arbitrum or tron.")
  final String fromChain;

  @Argument("A symbol, a contract, or native.")
  final String fromToken;

  @Argument("bitcoin, ethereum, arbitrum, solana, assethub, tron or bsc.")
  final String toChain;

  @Argument("A symbol, a contract, or native.")
  final String toToken;

  @Argument(
      "In whole coins or tokens. From Bitcoin, max takes all but the fee and the least change.")
  final String amount;

  @Argument("Who is paid: an address or a contact. By default, your paired account on that chain.")
  @Nullable String toAddress;

  @Argument("The paired address that pays. By default, account 0.")
  @Nullable String wallet;

  @Argument("The least that is to arrive, in whole tokens. By default, the quote less slippageBps.")
  @Nullable String minOut;

  @Argument(value = "In basis points.", min = 1, max = Slippage.MAX_BPS)
  int slippageBps = Slippage.DEFAULT_BPS;

  @Argument("Needed above 100 bps, also for a minOut that far under the quote. Ask the user first.")
  boolean acknowledgeHighSlippage;

  @Argument(
      value = "Also refund if the price is this far under the oracle's.",
      min = 0,
      max = 10_000)
  @Nullable Integer oracleSlippageBps;

  @Argument(value = "For how many 6-second blocks the price is awaited before a refund.", min = 0)
  int retryBlocks = 100;

  @Argument(value = "DCA: into how many parts the swap is split.", min = 1)
  int chunks = 1;

  @Argument(value = "DCA: the 6-second blocks between parts.", min = 1)
  int chunkIntervalBlocks = 2;

  @Argument(
      value = "The most to pay for a swap before full confirmation. It costs 5 today.",
      min = 0,
      max = 255)
  int boostFeeBps;

  @Argument("The broker's account (cF…). By default, the owner's setting.")
  @Nullable String broker;

  @Argument(value = "The broker's fee. By default, the least that it takes.", min = 0)
  @Nullable Integer brokerFeeBps;

  @Argument(
      value = "Shares for the broker's affiliates: two at most from Bitcoin.",
      max = 5,
      flag = "--affiliate")
  @Nullable List<AffiliateFee> affiliates;

  @Argument("Needed if broker, affiliates and boost may take above 100 bps. Ask the user first.")
  boolean acknowledgeHighCommission;

  @Argument("A cross-chain message in hex, for the contract at toAddress. Not from Bitcoin.")
  @Nullable String message;

  @Argument(value = "The gas or compute units for the message's call.", min = 1)
  @Nullable Integer gasBudget;

  @Argument("The accounts of a message to Solana, as SCALE in hex.")
  @Nullable String messageData;

  @Argument(
      value = "Who writes the bytes. By default, the broker if its URL is set.",
      choices = {"local", "broker"})
  @Nullable String encoder;

  @Argument(
      value = "From Bitcoin: sat/vB. By default, the fastest estimate.",
      min = 0,
      max = 10_000,
      flag = "--fee-rate")
  @Nullable BigDecimal feeRateSatPerVb;

  @Argument("From Bitcoin: allow a miner's fee above the cap. Ask the user first.")
  boolean allowHighFee;

  @Argument(
      value = "From Bitcoin: the account, if there is no wallet.",
      min = 0,
      max = 100,
      flag = "--account")
  @Nullable Integer accountIndex;

  @Argument(
      value = "From Bitcoin: the address type, if there is no wallet. By default, segwit.",
      choices = {"segwit", "taproot", "p2sh-segwit", "legacy"})
  @Nullable String addressType;

  @Argument(TronArguments.FEE_LIMIT)
  String feeLimitTrx = TronArguments.DEFAULT_FEE_LIMIT;

  public ChainflipSwapRequest(
      String fromChain, String fromToken, String toChain, String toToken, String amount) {
    this.fromChain = fromChain;
    this.fromToken = fromToken;
    this.toChain = toChain;
    this.toToken = toToken;
    this.amount = amount;
  }

  public ChainflipSwapRequest affiliates(AffiliateFee... affiliates) {
    this.affiliates = List.of(affiliates);
    return this;
  }

  public ChainflipSwapRequest chunks(int chunks, int chunkIntervalBlocks) {
    this.chunks = chunks;
    this.chunkIntervalBlocks = chunkIntervalBlocks;
    return this;
  }

  public ChainflipSwapRequest message(String message, int gasBudget) {
    this.message = message;
    this.gasBudget = gasBudget;
    return this;
  }

  public ChainflipSwapRequest toAddress(String toAddress) {
    this.toAddress = toAddress;
    return this;
  }

  public ChainflipSwapRequest wallet(String wallet) {
    this.wallet = wallet;
    return this;
  }

  public ChainflipSwapRequest minOut(String minOut) {
    this.minOut = minOut;
    return this;
  }

  public ChainflipSwapRequest slippageBps(int slippageBps) {
    this.slippageBps = slippageBps;
    return this;
  }

  public ChainflipSwapRequest acknowledgeHighSlippage(boolean acknowledgeHighSlippage) {
    this.acknowledgeHighSlippage = acknowledgeHighSlippage;
    return this;
  }

  public ChainflipSwapRequest oracleSlippageBps(int oracleSlippageBps) {
    this.oracleSlippageBps = oracleSlippageBps;
    return this;
  }

  public ChainflipSwapRequest retryBlocks(int retryBlocks) {
    this.retryBlocks = retryBlocks;
    return this;
  }

  public ChainflipSwapRequest boostFeeBps(int boostFeeBps) {
    this.boostFeeBps = boostFeeBps;
    return this;
  }

  public ChainflipSwapRequest broker(String broker) {
    this.broker = broker;
    return this;
  }

  public ChainflipSwapRequest brokerFeeBps(int brokerFeeBps) {
    this.brokerFeeBps = brokerFeeBps;
    return this;
  }

  public ChainflipSwapRequest acknowledgeHighCommission(boolean acknowledgeHighCommission) {
    this.acknowledgeHighCommission = acknowledgeHighCommission;
    return this;
  }

  public ChainflipSwapRequest messageData(String messageData) {
    this.messageData = messageData;
    return this;
  }

  public ChainflipSwapRequest encoder(String encoder) {
    this.encoder = encoder;
    return this;
  }

  public ChainflipSwapRequest feeRateSatPerVb(BigDecimal feeRateSatPerVb) {
    this.feeRateSatPerVb = feeRateSatPerVb;
    return this;
  }

  public ChainflipSwapRequest allowHighFee(boolean allowHighFee) {
    this.allowHighFee = allowHighFee;
    return this;
  }

  public ChainflipSwapRequest accountIndex(int accountIndex) {
    this.accountIndex = accountIndex;
    return this;
  }

  public ChainflipSwapRequest addressType(String addressType) {
    this.addressType = addressType;
    return this;
  }

  public ChainflipSwapRequest feeLimitTrx(String feeLimitTrx) {
    this.feeLimitTrx = feeLimitTrx;
    return this;
  }
}
