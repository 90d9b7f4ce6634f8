package dev.signbridge.verify.typed;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.Erc20Call;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmNetwork;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.ledger.eth.typed.TypedDataPlan;
import dev.signbridge.ledger.eth.typed.Value;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Call;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.evm.EvmReviewer;
import dev.signbridge.verify.evm.Tokens;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Explains what an owner's signature lets a Safe do. */
final class SafeTransaction {
  /** Before version 1.0.0, baseGas was called dataGas. */
  private static final Pattern TYPE =
      Pattern.compile(
          "SafeTx\\(address to,uint256 value,bytes data,uint8 operation,uint256 safeTxGas,uint256 (base|data)Gas,"
              + "uint256 gasPrice,address gasToken,address refundReceiver,uint256 nonce\\)");

  /** The chain id came with version 1.3.0. */
  private static final Set<String> DOMAINS =
      Set.of(
          "EIP712Domain(address verifyingContract)",
          "EIP712Domain(uint256 chainId,address verifyingContract)");

  private static final EvmAddress ZERO = new EvmAddress(Bytes.copyOf(new byte[20]));
  private static final int MAX_BATCH_DEPTH = 4;

  /** Stands for a chain on which no contract is known. */
  private static final long NO_CHAIN = Long.MAX_VALUE;

  private final TypedData data;
  private final Value.Struct message;
  private final Domain domain;
  private final EvmAddress safe;
  private final Review.Builder review;
  private final Map<String, String> terms = new LinkedHashMap<>();

  SafeTransaction(TypedData data, EvmAddress safe, Review.Builder review) {
    this.data = data;
    this.message = data.message();
    this.domain = Domain.of(data);
    this.safe = safe;
    this.review = review;
  }

  /** Adds to the review and returns the call, if the data is a Safe's transaction. */
  Optional<Call> explain() {
    if (!TYPE.matcher(data.messageType()).matches() || !DOMAINS.contains(data.domainType())) {
      return Optional.empty();
    }
    terms.put("safe", safe.toString());
    terms.put("nonce", message.number("nonce").toString());
    int operation = message.number("operation").intValue();
    if (operation > 1) {
      review.add(
          Check.failed(
              "operation",
              "A Safe knows the operations 0 and 1, and this has %d. Have it made again."
                  .formatted(operation)));
    } else {
      describe(
          "",
          new SafeCall(
              message.address("to"),
              message.number("value"),
              message.bytes("data"),
              operation == 1),
          0);
    }
    describeGas();
    review.detail("safeTxHash", TypedDataPlan.spell(data.signingHash()));
    return Optional.of(new Call("safe", "execTransaction", terms));
  }

  private void describe(String prefix, SafeCall call, int depth) {
    terms.put(prefix + "to", call.to().toString());
    terms.put(prefix + "operation", call.isDelegated() ? "delegatecall" : "call");
    Optional<List<SafeCall>> batch = depth < MAX_BATCH_DEPTH ? call.batch() : Optional.empty();
    if (batch.isPresent()) {
      review.add(
          Check.trusted(
              "multi-send",
              "Safe's list of deployments names %s as its contract for batches, which only makes the calls listed."
                  .formatted(call.to())));
      for (int i = 0; i < batch.get().size(); i++) {
        describe("%scalls[%d].".formatted(prefix, i), batch.get().get(i), depth + 1);
      }
    } else if (call.isDelegated()) {
      listUndecoded(prefix, call, BigInteger.ZERO);
      openEnded(
          "DELEGATECALL: the code of %s runs as the Safe itself. It can take everything, and replace the owners."
              .formatted(call.to()));
    } else if (isToItself(call, depth)) {
      describeOwnCall(prefix, call);
    } else {
      describeOutsideCall(prefix, call);
    }
  }

  /** From version 1.5.0, the zero address in a batch stands for the Safe. */
  private boolean isToItself(SafeCall call, int depth) {
    return call.to().equals(safe)
        || (depth > 0 && call.to().equals(ZERO) && !call.data().isEmpty());
  }

  private void describeOwnCall(String prefix, SafeCall call) {
    if (call.data().isEmpty()) {
      review.add(new Output(safe.toString(), call.value(), coin(), Output.Role.OWN));
      review.add(
          new Notice(
              "safe-rejection",
              "The Safe calls itself with no data. That does nothing but use up the nonce."));
      return;
    }
    Optional<SafeChange.Read> change =
        SafeChange.read(call).filter(read -> call.value().signum() == 0);
    change.ifPresentOrElse(
        read -> addTerms(prefix, read.call()), () -> listUndecoded(prefix, call, call.value()));
    openEnded(
        change
            .map(read -> "This changes who controls the Safe. " + read.meaning())
            .orElse(
                "The Safe calls itself with data that SignBridge cannot read, which may change who controls it."));
  }

  private void describeOutsideCall(String prefix, SafeCall call) {
    boolean needsChain = !call.data().isEmpty() && Erc20Call.Kind.of(call.data()).isEmpty();
    if (needsChain && domain.chainId().isEmpty()) {
      listUndecoded(prefix, call, call.value());
      noteUndecoded(call);
      return;
    }
    Review inner =
        EvmReviewer.effects(
            EvmTransaction.builder(domain.chainId().orElse(NO_CHAIN))
                .nonce(0)
                .gasLimit(0)
                .gasPrice(BigInteger.ZERO)
                .to(call.to())
                .value(call.value())
                .data(call.data())
                .build(),
            safe);
    inner.outputs().forEach(review::add);
    inner.checks().forEach(review::add);
    inner.notices().stream().filter(notice -> !Tokens.isAboutScreens(notice)).forEach(review::add);
    inner.call().ifPresent(decoded -> addTerms(prefix, decoded));
    if (inner.call().isEmpty() && !call.data().isEmpty()) {
      terms.put(prefix + "data", "0x" + call.data());
      noteUndecoded(call);
    }
  }

  /**
   * The rules look for those whom a swap pays under the plain names, so these are gathered there.
   */
  private void addTerms(String prefix, Call call) {
    terms.put(prefix + "call", call.protocol() + " " + call.function());
    call.terms()
        .forEach(
            (name, value) -> {
              terms.put(prefix + "call." + name, value);
              if (name.equals(SwapTerms.RECEIVER) || name.equals(SwapTerms.REFUND_ADDRESS)) {
                terms.merge(name, value, (earlier, later) -> earlier + ", " + later);
              }
            });
  }

  private void listUndecoded(String prefix, SafeCall call, BigInteger paid) {
    review.add(new Output(call.to().toString(), paid, coin(), Output.Role.CONTRACT));
    terms.put(prefix + "data", "0x" + call.data());
  }

  private void noteUndecoded(SafeCall call) {
    review.add(
        new Notice(
            Review.OPEN_ENDED,
            "The call to %s may move any of the Safe's assets that it can reach."
                .formatted(call.to())));
  }

  private void describeGas() {
    String baseGas = message.members().containsKey("baseGas") ? "baseGas" : "dataGas";
    Stream.of("safeTxGas", baseGas, "gasPrice")
        .filter(name -> message.number(name).signum() > 0)
        .forEach(name -> terms.put(name, message.number(name).toString()));
    BigInteger price = message.number("gasPrice");
    if (price.signum() == 0) {
      return;
    }
    EvmAddress token = message.address("gasToken");
    EvmAddress receiver = message.address("refundReceiver");
    terms.put("gasToken", token.toString());
    terms.put("refundReceiver", receiver.toString());
    Asset asset = token.equals(ZERO) ? coin() : Tokens.asset(token, domain.token(token));
    openEnded(
        "The Safe also pays a gas refund to %s, even if the call fails: %s for the base gas, and %s for each unit of gas used.%s"
            .formatted(
                receiver.equals(ZERO) ? "whoever executes it" : receiver,
                asset.format(price.multiply(message.number(baseGas))),
                asset.format(price),
                token.equals(ZERO)
                    ? " It pays less if the executor's own gas price is lower."
                    : ""));
  }

  private void openEnded(String message) {
    review.risk(new Notice(Review.OPEN_ENDED, message));
  }

  private Asset coin() {
    return EvmReviewer.coin(EvmNetwork.of(domain.chainId().orElse(NO_CHAIN)));
  }
}
