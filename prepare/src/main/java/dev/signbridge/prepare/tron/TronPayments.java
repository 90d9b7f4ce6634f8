package dev.signbridge.prepare.tron;

import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.tron.ContractType;
import dev.signbridge.ledger.tron.SigningPlan;
import dev.signbridge.ledger.tron.Trc20Call;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.ledger.tron.TronTransactionBuilder;
import dev.signbridge.prepare.Approvals;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.services.TronGridClient;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Builds one account's payments and approvals. The node supplies a block, and never the bytes. */
public final class TronPayments {
  public static final String NETWORK = "tron";

  /** Long enough for a handle and a second broadcast, and short enough to wait out a lost one. */
  private static final Duration LIFETIME = Duration.ofHours(1);

  private static final Duration MAX_CLOCK_DIFFERENCE = Duration.ofMinutes(30);

  /** A block is final once 19 of the 27 producers have built on it. */
  private static final int FINAL_DEPTH = 20;

  private static final int AMOUNT_BITS = 256;

  private final TronGridClient node;
  private final TronAddress from;
  private final Instant now;
  private final Reservations reservations;

  /** What was asked for, from which the claims come. */
  private record Request(
      String description,
      ContractType type,
      Output output,
      long feeLimit,
      Optional<Trc20> token,
      List<Notice> notices) {}

  public TronPayments(
      TronGridClient node, TronAddress from, Instant now, Reservations reservations) {
    this.node = node;
    this.from = from;
    this.now = now;
    this.reservations = reservations;
  }

  public TronPlan sendTrx(TronAddress to, long sun) {
    if (to.equals(from)) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "%s is the sender, and TRON refuses a payment of TRX to oneself.".formatted(to),
          "Name another recipient.");
    }
    Output payment = payment(to, BigInteger.valueOf(sun), Trx.ASSET);
    return plan(
        TronTransactionBuilder.transfer(from, to, sun),
        new Request(
            describe(payment), ContractType.TRANSFER, payment, 0, Optional.empty(), List.of()));
  }

  public TronPlan sendToken(Trc20 token, TronAddress to, BigInteger amount, long feeLimit) {
    Output payment = payment(to, amount, token.asset());
    BigInteger balance = token.balance();
    if (balance.compareTo(amount) < 0) {
      throw new SignBridgeException(
          ErrorCode.INSUFFICIENT_FUNDS,
          "%s has %s, which is less than %s."
              .formatted(from, token.asset().format(balance), token.asset().format(amount)),
          "Send less, or add to the account.");
    }
    return call(
        token,
        new Trc20Call(Trc20Call.Method.TRANSFER, to, amount),
        describe(payment),
        payment,
        feeLimit,
        List.of());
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
    return node.account(address.bytes()).filter(TronGridClient.Account::isContract).isPresent();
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
    return plan(
        TronTransactionBuilder.call(from, token.contract(), 0, call.encode()).feeLimit(feeLimit),
        new Request(
            description,
            ContractType.TRIGGER_SMART_CONTRACT,
            output,
            feeLimit,
            Optional.of(token),
            notices));
  }

  private TronPlan plan(TronTransactionBuilder builder, Request request) {
    TronGridClient.Block head = currentHead();
    Instant expiry = head.time().plus(LIFETIME).truncatedTo(ChronoUnit.SECONDS);
    // A reference to a block that is later dropped would void the signature.
    builder
        .referenceBlock(node.block(Math.max(1, head.number() - FINAL_DEPTH)).id())
        .expiration(expiry);
    TronTransaction transaction = unique(builder);
    Preflight.Outcome outcome = Preflight.check(node, transaction);
    Draft draft =
        new Draft(
            NETWORK,
            request.description(),
            transaction.rawData(),
            claims(request, expiry, outcome),
            Set.of(reservation(transaction)));
    boolean opaque = SigningPlan.of(transaction, from, Set.of()).preview().mode() == Mode.OPAQUE;
    return new TronPlan(opaque ? draft.signedByHash() : draft, transaction, outcome.cost());
  }

  private TronGridClient.Block currentHead() {
    TronGridClient.Block head = node.latestBlock();
    if (Duration.between(head.time(), now).abs().compareTo(MAX_CLOCK_DIFFERENCE) > 0) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_BAD_REPLY,
          "The TRON node's latest block is of %s, and this computer's time is %s."
              .formatted(head.time(), now.truncatedTo(ChronoUnit.SECONDS)),
          "Correct the clock, or set a node that is in step with the network.");
    }
    return head;
  }

  /** TRON has no nonce: equal bytes are one payment, so only the timestamp tells two apart. */
  private TronTransaction unique(TronTransactionBuilder builder) {
    return Stream.iterate(now, time -> time.plusMillis(1))
        .map(time -> builder.timestamp(time).build())
        .filter(transaction -> reservations.isFree(reservation(transaction)))
        .findFirst()
        .orElseThrow();
  }

  private static String reservation(TronTransaction transaction) {
    return "tron:txid:" + transaction.txid();
  }

  private Claims claims(Request request, Instant expiry, Preflight.Outcome outcome) {
    List<Check> trusted = new ArrayList<>();
    List<Notice> notices = new ArrayList<>(outcome.notices());
    notices.addAll(request.notices());
    request
        .token()
        .ifPresent(
            token -> {
              trusted.addAll(token.trusted());
              notices.addAll(token.notices());
            });
    trusted.add(
        Check.trusted(
            "cost",
            "By the TRON node's figures, this burns at most %s."
                .formatted(outcome.cost().describe())));
    Map<String, String> details =
        Map.of(
            "type",
            request.type().protocolName(),
            "from",
            from.toString(),
            "expires",
            expiry.toString(),
            "permissionId",
            "",
            "memo",
            "",
            "memoHex",
            "");
    return new Claims(
        List.of(request.output()),
        BigInteger.valueOf(request.feeLimit()),
        details,
        trusted,
        notices);
  }
}
