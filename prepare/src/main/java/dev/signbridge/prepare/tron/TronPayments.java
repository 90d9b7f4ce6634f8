package dev.signbridge.prepare.tron;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.tron.Trc20Call;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronTransactionBuilder;
import dev.signbridge.prepare.Approvals;
import dev.signbridge.prepare.MemoDeposit;
import dev.signbridge.services.TronGridClient;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** Builds one account's payments and approvals. */
public final class TronPayments {
  private static final int AMOUNT_BITS = 256;

  private final TronDrafter drafter;
  private final TronAddress from;

  public TronPayments(TronDrafter drafter) {
    this.drafter = drafter;
    this.from = drafter.from();
  }

  public TronPlan sendTrx(TronAddress to, long sun) {
    if (to.equals(from)) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "%s is the sender, and TRON refuses a payment of TRX to oneself.".formatted(to),
          "Name another recipient.");
    }
    Output payment = payment(to, BigInteger.valueOf(sun), Trx.ASSET);
    return drafter.draft(
        TronTransactionBuilder.transfer(from, to, sun),
        TronRequest.transfer(describe(payment), payment));
  }

  public TronPlan sendToken(Trc20 token, TronAddress to, BigInteger amount, long feeLimit) {
    Output payment = payment(to, amount, token.asset());
    token.requireBalance(amount);
    return call(
        token,
        new Trc20Call(Trc20Call.Method.TRANSFER, to, amount),
        describe(payment),
        payment,
        feeLimit,
        List.of());
  }

  /** Pays TRX or a token into a protocol's vault, with the memo that the protocol reads. */
  public TronPlan deposit(
      Optional<Trc20> token, BigInteger amount, long feeLimit, MemoDeposit deposit) {
    TronAddress vault = TronAddress.parse(deposit.vault());
    Output payment = payment(vault, amount, token.map(Trc20::asset).orElse(Trx.ASSET));
    token.ifPresent(held -> held.requireBalance(amount));
    Trc20Call transfer = new Trc20Call(Trc20Call.Method.TRANSFER, vault, amount);
    TronRequest request =
        token
            .map(held -> TronRequest.call(deposit.description(), payment, feeLimit).about(held))
            .orElseGet(() -> TronRequest.transfer(deposit.description(), payment));
    return drafter.draft(
        token
            .map(held -> TronTransactionBuilder.call(from, held.contract(), 0, transfer.encode()))
            .orElseGet(() -> TronTransactionBuilder.transfer(from, vault, amount.longValueExact())),
        deposit.memo(),
        request.withTerms(deposit.terms()).trusting(deposit.trusted()).noting(deposit.notices()));
  }

  /** An amount of zero revokes the allowance. */
  public TronPlan approve(Trc20 token, TronAddress spender, BigInteger amount, long feeLimit) {
    if (amount.bitLength() > AMOUNT_BITS) {
      throw new SignBridgeException(
          ErrorCode.INVALID_AMOUNT,
          "The amount is more than a token can count.",
          "Give it in whole tokens, not in base units.");
    }
    String description =
        amount.signum() == 0
            ? "Revoke the allowance of %s for %s".formatted(spender, token.symbol())
            : "Allow %s to spend %s".formatted(spender, token.asset().format(amount));
    Output allowance = new Output(spender.toString(), amount, token.asset(), Output.Role.SPENDER);
    return call(
        token,
        new Trc20Call(Trc20Call.Method.APPROVE, spender, amount),
        description,
        allowance,
        feeLimit,
        amount.signum() == 0 || isContract(spender)
            ? List.of()
            : List.of(Approvals.SPENDER_NOT_A_CONTRACT));
  }

  private boolean isContract(TronAddress address) {
    return drafter
        .node()
        .account(address.bytes())
        .filter(TronGridClient.Account::isContract)
        .isPresent();
  }

  private static Output payment(TronAddress to, BigInteger amount, Asset asset) {
    if (new BigInteger(1, to.accountId().toArray()).signum() == 0) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ADDRESS,
          "%s is the zero address, where everything is lost.".formatted(to),
          "Name another recipient.");
    }
    return new Output(to.toString(), amount, asset, Output.Role.RECIPIENT);
  }

  private static String describe(Output payment) {
    return "Send %s to %s".formatted(payment.asset().format(payment.amount()), payment.address());
  }

  private TronPlan call(
      Trc20 token,
      Trc20Call call,
      String description,
      Output output,
      long feeLimit,
      List<Notice> notices) {
    return drafter.draft(
        TronTransactionBuilder.call(from, token.contract(), 0, call.encode()),
        TronRequest.call(description, output, feeLimit).about(token).noting(notices));
  }
}
