package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.verify.SolanaAddress;
import dev.signbridge.verify.SwapTerms;
import java.math.BigInteger;
import java.util.Optional;

/** Reads each bridge's own argument. The short readers are here. */
final class Bridges {
  private static final BigInteger MULTIPLIER_UNIT = BigInteger.TEN.pow(18);

  private Bridges() {}

  static void read(Route route, Transfer transfer) {
    Fields fields = transfer.fields();
    if (fields.has("destinationCalls") && !fields.tuples("destinationCalls").isEmpty()) {
      throw Unreadable.destinationCall();
    }
    if (namesRefund(route, transfer)) {
      transfer.refundTo(fields.bytes("refundAddress"));
    }
    switch (route.name()) {
      case "Across" -> across(transfer, fields);
      case "Allbridge" -> allbridge(transfer, fields);
      case "Celer CCTP" -> celer(transfer, fields);
      case "Chainflip" -> Vaults.chainflip(transfer, fields);
      case "deBridge" -> deBridge(transfer, fields);
      case "Eco" -> Eco.read(transfer, fields);
      case "Gas.zip" -> gasZip(transfer, fields);
      case "Glacis" -> glacis(transfer, fields);
      case "LI.FI Intents" -> intent(transfer, fields);
      case "Mayan" -> Mayan.read(transfer, fields);
      case "Polymer" -> polymer(transfer, fields);
      case "Stargate" -> Stargate.read(transfer, fields);
      case "THORSwap" -> Vaults.thorchain(transfer, fields);
      default -> offChainOrder(route, transfer, fields);
    }
  }

  /** Polymer reads its refund address only after steps, so a call with none may leave it zero. */
  private static boolean namesRefund(Route route, Transfer transfer) {
    Fields fields = transfer.fields();
    boolean isOptional = route.name().equals("Polymer") && !transfer.hasSteps();
    return fields.has("refundAddress") && !(isOptional && fields.isZero("refundAddress"));
  }

  static void refuseDestinationCall(Bytes message) {
    if (!message.isEmpty()) {
      throw Unreadable.destinationCall();
    }
  }

  /** Fails if the bridge is told to take another token than the one that the diamond holds. */
  static void compareToken(Transfer transfer, Bytes taken) {
    if (!Spelling.EVM.spell(taken).equals(Optional.of(transfer.token()))) {
      transfer
          .findings()
          .fail(
              LifiTerms.BRIDGED_TOKEN,
              "The bridge is told to take 0x%s, and not %s.".formatted(taken, transfer.token()));
    }
  }

  /** After steps, the diamond replaces the stated output with one that follows from the input. */
  private static void across(Transfer transfer, Fields fields) {
    refuseDestinationCall(fields.bytes("message"));
    transfer.pay(fields.bytes("receiver"));
    transfer.refundTo(fields.bytes("depositor"));
    if (transfer.destination().fact("across").isEmpty()) {
      transfer.doubt(
          "Across takes a deposit for any chain id, and is not known to serve %s under the id %d. That it arrives rests on LI.FI's quote."
              .formatted(transfer.destination(), transfer.destination().callDataId()));
    }
    transfer.atLeast(
        transfer.hasSteps() ? scaled(transfer, fields) : fields.number("outputAmount"));
    if (!transfer.token().equals(SwapTerms.NATIVE)) {
      compareToken(transfer, fields.bytes("inputToken"));
    }
    transfer.deliver(fields.bytes("outputToken"));
    Findings findings = transfer.findings();
    if (transfer.destination().lists("wrapped", findings.get(SwapTerms.OUTPUT_TOKEN).orElse(""))) {
      transfer.deliver(SwapTerms.NATIVE);
      findings.notice(
          "wrapped-for-contracts",
          "Across pays the coin itself to an account, but its wrapped form to a contract.");
    } else if (fields.isZero("outputToken")) {
      findings.fail(SwapTerms.OUTPUT_TOKEN, "Across is given no token to pay.");
    }
  }

  private static void allbridge(Transfer transfer, Fields fields) {
    transfer.pay(fields.bytes("receiver"));
    transfer.deliver(fields.bytes("outputToken"));
    if (fields.flag("feeInToken")) {
      transfer.charge(Optional.of(fields.number("fee")));
    }
  }

  /** Celer takes a fee of its own that the call does not state, so no minimum follows. */
  private static void celer(Transfer transfer, Fields fields) {
    transfer.pay(transfer.evmReceiver().orElse(Placeholders.NON_EVM_RECEIVER));
    transfer.deliverUsdc();
    transfer.charge(Optional.of(fields.number("circleFee")));
  }

  /** The authority can cancel the order from the far side, and then names who gets the refund. */
  private static void deBridge(Transfer transfer, Fields fields) {
    transfer.pay(fields.bytes("receiver"));
    transfer.deliver(fields.bytes("outputToken"));
    transfer.atLeast(fields.number("minimumOut"));
    Findings findings = transfer.findings();
    findings.putAddress(
        SwapTerms.REFUND_ADDRESS, transfer.destination(), fields.bytes("authority"));
    findings.put(LifiTerms.REFUND_CHAIN, transfer.destination());
  }

  /** Gas.zip pads an EVM address on the right. A list of several chains matches no id. */
  private static void gasZip(Transfer transfer, Fields fields) {
    transfer.arriveAt("gasZip", fields.number("chains"));
    Bytes receiver = fields.bytes("receiver");
    if (new BigInteger(receiver.slice(Spelling.ACCOUNT).toArray()).signum() == 0) {
      transfer.pay(receiver.slice(0, Spelling.ACCOUNT));
    } else {
      transfer
          .findings()
          .fail(SwapTerms.RECEIVER, "The receiver is not padded as Gas.zip reads it.");
    }
    transfer.deliver(SwapTerms.NATIVE);
    if (!transfer.token().equals(SwapTerms.NATIVE)) {
      transfer.findings().fail(LifiTerms.BRIDGED_TOKEN, "Gas.zip takes only the chain's own coin.");
    }
  }

  /** With no token given, Glacis picks one. */
  private static void glacis(Transfer transfer, Fields fields) {
    transfer.pay(fields.bytes("receiver"));
    if (!fields.isZero("outputToken")) {
      transfer.deliver(fields.bytes("outputToken"));
    }
  }

  private static void intent(Transfer transfer, Fields fields) {
    transfer.pay(fields.bytes("receiver"));
    transfer.deliver(fields.bytes("outputToken"));
    transfer.atLeast(scaled(transfer, fields));
    doubtVerifier(transfer, fields.address("oracle"));
  }

  /** Whoever picks the verifier can release the funds with no delivery. */
  static void doubtVerifier(Transfer transfer, EvmAddress verifier) {
    transfer.findings().put(LifiTerms.VERIFIER, verifier);
    transfer.doubt(
        "The funds are released when %s says that the order was filled. LI.FI chose that contract, and SignBridge cannot vouch for it."
            .formatted(verifier));
  }

  /** On Solana, Circle mints to a token account, and the wallet in the call is only a label. */
  private static void polymer(Transfer transfer, Fields fields) {
    refuseDestinationCall(fields.bytes("hook"));
    transfer.pay(transfer.evmReceiver().orElse(fields.bytes("nonEvmReceiver")));
    transfer.deliverUsdc();
    BigInteger fees = fields.number("polymerFee").add(fields.number("circleFee"));
    transfer.charge(Optional.of(fees));
    transfer.atLeast(transfer.amount().subtract(fees));
    if (transfer.destination().spelling() == Spelling.SOLANA) {
      Bytes mint = SolanaAddress.parse(transfer.destination().fact("usdc").orElseThrow()).bytes();
      TokenAccounts.compare(
          transfer.findings(), fields.bytes("tokenAccount"), TokenAccounts.TOKEN_PROGRAM, mint);
    }
  }

  /** How LI.FI fits a Bitcoin address into 32 bytes is not known, so such a label is left out. */
  private static void offChainOrder(Route route, Transfer transfer, Fields fields) {
    transfer.doubt(
        "An order kept off chain by %s decides who is paid, in what and how much. That rests on the word of LI.FI and %s."
            .formatted(route.name(), route.name()));
    Optional<Bytes> receiver = transfer.evmReceiver();
    if (receiver.isEmpty() && fields.has("nonEvmReceiver") && !fields.isZero("nonEvmReceiver")) {
      receiver = Optional.of(fields.bytes("nonEvmReceiver"));
    }
    if (transfer.destination().spelling() != Spelling.BITCOIN) {
      receiver.ifPresent(transfer::pay);
    }
    Findings findings = transfer.findings();
    if (fields.has("minimumOut")) {
      transfer.atLeast(fields.number("minimumOut"));
    }
    if (fields.has("depositAddress")) {
      findings.put(LifiTerms.DEPOSIT_ADDRESS, fields.address("depositAddress"));
    }
    if (fields.has("orderId")) {
      findings.put(LifiTerms.ORDER_ID, "0x" + fields.bytes("orderId"));
    }
    findings.trust(SwapTerms.REFUND_ADDRESS, "The order decides who gets a refund.");
  }

  private static BigInteger scaled(Transfer transfer, Fields fields) {
    return transfer.amount().multiply(fields.number("multiplier")).divide(MULTIPLIER_UNIT);
  }
}
