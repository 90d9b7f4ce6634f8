package dev.signbridge.verify.tron;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.tron.Contract;
import dev.signbridge.ledger.tron.ContractType;
import dev.signbridge.ledger.tron.SigningPlan;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Fee;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Prompt;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.chainflip.ChainflipTerms;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reviews a TRON transaction from its bytes and the way that it will go to the device. */
public final class TronReview {
  /** Nodes refuse a transaction that expires later than this after their latest block. */
  private static final Duration MAX_LIFETIME = Duration.ofHours(24);

  private static final int SELECTOR_SIZE = 4;

  private final SigningPlan plan;
  private final TronTransaction transaction;
  private final Contract contract;
  private final Instant now;
  private final Review.Builder review = Review.builder("tron");

  private TronReview(SigningPlan plan, Instant now) {
    this.now = now;
    this.plan = plan;
    this.transaction = plan.transaction();
    this.contract = transaction.contract();
  }

  /** Reviews the plan. {@code account} is the path of its signer, where that is known. */
  public static Review of(SigningPlan plan, Optional<KeyPath> account, Instant now) {
    return new TronReview(plan, now).build(account);
  }

  private Review build(Optional<KeyPath> account) {
    String txid = transaction.txid().toHex();
    review.txid(txid).signingHash(txid);
    review
        .detail("type", contract.type().protocolName())
        .detail("from", contract.owner().toString());
    if (transaction.permissionId() != 0) {
      review.detail("permissionId", Integer.toString(transaction.permissionId()));
    }
    review.add(
        Check.proven(
            "encoding",
            "Every byte of raw_data belongs to a known field, and no field is given twice."));
    account.ifPresent(path -> review.add(checkSigner(path)));
    describeContract();
    describeMemo();
    describeExpiry();
    describeScreens(account);
    return review.build();
  }

  private Check checkSigner(KeyPath path) {
    if (plan.signer().equals(contract.owner())) {
      return Check.proven("signer", "The owner is your account at %s.".formatted(path));
    }
    String other =
        "The key at %s is %s, and the owner is %s."
            .formatted(path, plan.signer(), contract.owner());
    return transaction.permissionId() == 0
        ? Check.failed("signer", other + " Choose the owner's account.")
        : Check.trusted(
            "signer",
            other
                + " That permission %d includes the key rests on the word of whoever made the transaction."
                    .formatted(transaction.permissionId()));
  }

  private void describeContract() {
    switch (contract.type()) {
      case TRANSFER -> describePayment(TronAssets.TRX);
      case TRANSFER_ASSET -> describePayment(TronAssets.trc10(contract.text("asset_name")));
      case TRIGGER_SMART_CONTRACT -> describeCall();
      default -> review.call(new Call("tron", contract.type().protocolName(), contract.terms()));
    }
    if (contract.type() == ContractType.ACCOUNT_PERMISSION_UPDATE) {
      review.add(
          new Notice(
              "permission-update",
              "This replaces the keys that control the account. Whoever holds the new keys can take everything in it, and lock you out."));
    }
  }

  private void describePayment(Asset asset) {
    review.add(output("to_address", "amount", asset, Output.Role.RECIPIENT));
    decode();
  }

  private void describeCall() {
    review.fee(new Fee(BigInteger.valueOf(transaction.feeLimit()), TronAssets.TRX, true));
    boolean isUnderstood = decode();
    if (!isUnderstood || contract.number("call_value") > 0) {
      review.add(output("contract_address", "call_value", TronAssets.TRX, Output.Role.CONTRACT));
    }
    if (contract.number("call_token_value") > 0) {
      review.add(
          output(
              "contract_address",
              "call_token_value",
              TronAssets.trc10(contract.text("token_id")),
              Output.Role.CONTRACT));
    }
    if (!isUnderstood) {
      describeUnknownCall(contract.bytes("data"));
    }
    if (transaction.feeLimit() == 0) {
      review.add(
          new Notice(
              "no-fee-limit",
              "The fee limit is zero, so the call is likely to run out of energy."));
    }
  }

  private void describeUnknownCall(Bytes data) {
    if (data.size() >= SELECTOR_SIZE) {
      review.detail("selector", data.slice(0, SELECTOR_SIZE).toHex());
    }
    review.detail("dataBytes", Integer.toString(data.size()));
    review.add(
        Check.trusted(
            "call",
            "SignBridge cannot decode this call, so what it does rests on the word of whoever made the transaction."));
  }

  private boolean decode() {
    return Stream.of(new ChainflipDecoder(), new Trc20Decoder(), new SunSwapDecoder(now))
        .anyMatch(decoder -> decoder.explain(transaction, review));
  }

  private Output output(String address, String amount, Asset asset, Output.Role role) {
    return new Output(
        contract.text(address), BigInteger.valueOf(contract.number(amount)), asset, role);
  }

  private void describeMemo() {
    Bytes memo = transaction.memo();
    if (memo.isEmpty()) {
      return;
    }
    String text = new String(memo.toArray(), UTF_8);
    if (Bytes.copyOf(text.getBytes(UTF_8)).equals(memo)) {
      review.detail("memo", SafeText.escape(text));
    } else {
      review.detail("memoHex", memo.toHex());
    }
  }

  private void describeExpiry() {
    Instant expiry = transaction.expiration();
    review.detail("expires", expiry.toString());
    if (!expiry.isAfter(now)) {
      review.add(
          new Notice(
              "expired",
              "The transaction expired at %s, so nodes will refuse it. Have it made again."
                  .formatted(expiry)));
    } else if (expiry.isAfter(now.plus(MAX_LIFETIME))) {
      review.add(
          new Notice(
              "expiry-too-far",
              "The transaction expires at %s. Nodes refuse it until 24 hours before then."
                  .formatted(expiry)));
    }
  }

  private boolean isChainflipSwap() {
    return review.build().call().map(Call::protocol).equals(Optional.of(ChainflipTerms.PROTOCOL));
  }

  private void describeScreens(Optional<KeyPath> account) {
    Preview preview = plan.preview();
    List<String> unshown = new ArrayList<>(plan.unshown());
    if (!plan.isByHash() && isChainflipSwap()) {
      unshown.add("the memo, which sets the swap's receiver, refund address and minimum");
      preview = preview.opaque();
    }
    review.add(new Prompt(account, preview));
    plan.oversizedField()
        .ifPresent(
            size ->
                review.add(
                    new Notice(
                        "by-hash",
                        "A field of %d bytes does not fit the Tron app's commands of 255, so the device gets only the txID."
                            .formatted(size))));
    if (!unshown.isEmpty()) {
      review.add(
          new Notice(
              "not-shown",
              "The device does not show %s. With --by-hash it shows the txID, which binds everything."
                  .formatted(String.join(", or ", unshown))));
    }
    if (plan.mayShowAsToken()) {
      review.add(
          new Notice(
              "unlisted-token",
              "The Tron app knows more tokens than SignBridge does. If this is one, it shows Amount, Token, From Address and To or Allow instead, and the last must be the address in this review."));
    }
  }
}
