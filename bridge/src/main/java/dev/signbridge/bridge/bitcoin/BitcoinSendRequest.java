package dev.signbridge.bridge.bitcoin;

import dev.signbridge.bridge.internal.catalogue.Argument;
import dev.signbridge.prepare.bitcoin.AccountScan;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments of {@link BitcoinTools#prepareSend}. */
public final class BitcoinSendRequest {
  /** One of several payments: an address, contact or URI, and BTC or {@code max}. */
  public record Recipient(String to, String amount) {}

  @Argument(
      value =
          "The addresses to spend from, all of one paired account and type. Without it, the whole account.",
      min = 1,
      max = 20)
  @Nullable List<String> wallet;

  @Argument("An address, a contact's name or a bitcoin: URI.")
  @Nullable String to;

  @Argument(
      "BTC with up to 8 decimals, or max for everything less the fee. A URI may bring its own.")
  @Nullable String amount;

  @Argument(
      value = "Several payments, in place of to and amount. One amount may be max.",
      min = 1,
      max = 250,
      flag = "--recipient")
  @Nullable List<Recipient> recipients;

  @Argument(
      value = "The fee rate in sat/vB, such as 1.5. Not with feePriority.",
      min = 0,
      max = 10_000,
      flag = "--fee-rate")
  @Nullable BigDecimal feeRateSatPerVb;

  @Argument(
      value = "Which of the service's estimates to pay. Without this or a rate, halfHourFee.",
      choices = {"fastestFee", "halfHourFee", "hourFee", "economyFee", "minimumFee"})
  @Nullable String feePriority;

  @Argument("Signal that the fee may be raised later (BIP 125).")
  boolean rbf = true;

  @Argument(Wording.HIGH_FEE)
  boolean allowHighFee;

  @Argument(
      value = "The account to spend from, if there is no wallet. Without either, 0.",
      min = 0,
      max = 100,
      flag = "--account")
  @Nullable Integer accountIndex;

  @Argument(
      value =
          "Which of the account's address types to spend from. Without this or a wallet, segwit.",
      choices = {"segwit", "taproot", "p2sh-segwit", "legacy"})
  @Nullable String addressType;

  @Argument(Wording.NETWORK)
  String network = "mainnet";

  @Argument(value = Wording.GAP_LIMIT, min = 1, max = 100)
  int gapLimit = AccountScan.USUAL_GAP;

  public BitcoinSendRequest() {}

  /** Takes an address or a contact, and a decimal amount in BTC such as {@code 0.01}. */
  public BitcoinSendRequest(String to, String amount) {
    this.to = to;
    this.amount = amount;
  }

  public BitcoinSendRequest wallet(String... addresses) {
    this.wallet = List.of(addresses);
    return this;
  }

  public BitcoinSendRequest to(String to) {
    this.to = to;
    return this;
  }

  public BitcoinSendRequest recipients(List<Recipient> recipients) {
    this.recipients = List.copyOf(recipients);
    return this;
  }

  public BitcoinSendRequest feeRateSatPerVb(BigDecimal feeRateSatPerVb) {
    this.feeRateSatPerVb = feeRateSatPerVb;
    return this;
  }

  public BitcoinSendRequest feePriority(String feePriority) {
    this.feePriority = feePriority;
    return this;
  }

  public BitcoinSendRequest rbf(boolean rbf) {
    this.rbf = rbf;
    return this;
  }

  public BitcoinSendRequest allowHighFee(boolean allowHighFee) {
    this.allowHighFee = allowHighFee;
    return this;
  }

  public BitcoinSendRequest accountIndex(int accountIndex) {
    this.accountIndex = accountIndex;
    return this;
  }

  public BitcoinSendRequest addressType(String addressType) {
    this.addressType = addressType;
    return this;
  }

  public BitcoinSendRequest network(String network) {
    this.network = network;
    return this;
  }

  public BitcoinSendRequest gapLimit(int gapLimit) {
    this.gapLimit = gapLimit;
    return this;
  }
}
