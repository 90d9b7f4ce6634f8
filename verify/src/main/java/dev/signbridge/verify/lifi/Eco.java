package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import dev.signbridge.verify.SolanaAddress;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Reads an Eco intent, whose route must be one token transfer and nothing else. */
final class Eco {
  private static final String ROUTE =
      "((bytes32, uint64, address, uint256, (address, uint256)[], (address token, bytes data%s)[] calls) route)";

  /** Eco's calls carry a value, and LI.FI's contract reads them with or without it. */
  private static final List<Layout> ROUTES =
      List.of(Layout.parse(ROUTE.formatted(", uint256")), Layout.parse(ROUTE.formatted("")));

  private static final Signature TRANSFER =
      Signature.parse("transfer(address receiver, uint256 amount)");

  // Positions in the Borsh form of a route with one token and one TransferChecked instruction.
  private static final int SOLANA_SIZE = 319;
  private static final int PROGRAM = 128;
  private static final int INSTRUCTION = 168;
  private static final int MINT = 217;
  private static final int TOKEN_ACCOUNT = 251;
  private static final int TRANSFER_CHECKED = 12;
  private static final int KEY_SIZE = 32;

  private Eco() {}

  static void read(Transfer transfer, Fields fields) {
    LifiChain destination = transfer.destination();
    String id = destination.fact("eco").orElse(Long.toString(destination.restId()));
    // An intent that runs on another chain relies on further calls to reach the destination.
    if (fields.has("chain") && !fields.number("chain").toString().equals(id)) {
      throw Unreadable.destinationCall();
    }
    if (transfer.destination().spelling() == Spelling.SOLANA) {
      readSolana(transfer, fields);
    } else {
      readEvm(transfer, fields.bytes("route"));
    }
    Bridges.doubtVerifier(transfer, fields.address("prover"));
  }

  private static void readEvm(Transfer transfer, Bytes route) {
    List<Fields> calls =
        ROUTES.stream()
            .flatMap(layout -> Signature.readExactly(layout, route).stream())
            .findFirst()
            .orElseThrow(Eco::unreadable)
            .tuple("route")
            .tuples("calls");
    if (calls.size() != 1) {
      throw Unreadable.destinationCall();
    }
    Fields payment =
        TRANSFER.readExactly(calls.get(0).bytes("data")).orElseThrow(Unreadable::destinationCall);
    transfer.pay(payment.bytes("receiver"));
    transfer.deliver(calls.get(0).bytes("token"));
    transfer.atLeast(payment.number("amount"));
  }

  /** The wallet is a label in base58 text. The route pays a token account. */
  private static void readSolana(Transfer transfer, Fields fields) {
    Bytes route = fields.bytes("route");
    if (route.size() != SOLANA_SIZE || route.at(INSTRUCTION) != TRANSFER_CHECKED) {
      throw unreadable();
    }
    Bytes label = fields.bytes("nonEvmReceiver");
    transfer.pay(
        SolanaAddress.read(new String(label.toArray(), StandardCharsets.US_ASCII))
            .map(SolanaAddress::bytes)
            .orElse(label));
    Bytes amount = route.slice(INSTRUCTION + 1, INSTRUCTION + 1 + Long.BYTES);
    transfer.atLeast(new BigInteger(1, amount.reversed().toArray()));
    transfer.deliver(key(route, MINT));
    TokenAccounts.compare(
        transfer.findings(), key(route, TOKEN_ACCOUNT), key(route, PROGRAM), key(route, MINT));
  }

  private static Bytes key(Bytes route, int position) {
    return route.slice(position, position + KEY_SIZE);
  }

  private static Unreadable unreadable() {
    return Unreadable.callData("Eco's route is not a token transfer in the standard encoding.");
  }
}
