package dev.signbridge.ledger.tron;

import dev.signbridge.base.Bytes;
import java.util.Optional;

/** What the ordinary command of app 0.7.1 answers with 6A80, whatever the settings. */
final class AppLimits {
  private static final int MAX_VOTES = 5;
  private static final int MAX_PROPOSAL_PARAMETERS = 10;
  private static final int FREEZE_DAYS = 3;
  private static final int TOKEN_ID_LENGTH = 7;

  private AppLimits() {}

  /** Returns a sentence on why the app would refuse. */
  static Optional<String> refusal(Contract contract) {
    Message message = contract.message();
    return switch (contract.type()) {
      case ACCOUNT_CREATE, CANCEL_ALL_UNFREEZE_V2 ->
          Optional.of(
              "The Tron app cannot read the type %s.".formatted(contract.type().protocolName()));
      case VOTE_WITNESS -> atMost(MAX_VOTES, "votes", message);
      case PROPOSAL_CREATE -> atMost(MAX_PROPOSAL_PARAMETERS, "parameters", message);
      case FREEZE_BALANCE ->
          when(
              message.number("frozen_duration") != FREEZE_DAYS,
              "The Tron app freezes only for 3 days.");
      case TRIGGER_SMART_CONTRACT ->
          message.has("data") ? callData(message.bytes("data")) : Optional.empty();
      default -> tokenIds(message);
    };
  }

  private static Optional<String> atMost(int limit, String name, Message message) {
    int count = message.entries(name).size();
    return when(
        count > limit, "The Tron app takes %d %s, and this has %d.".formatted(limit, name, count));
  }

  private static Optional<String> callData(Bytes data) {
    if (Trc20Call.Method.of(data).isPresent()) {
      return when(
          data.size() != Trc20Call.SIZE,
          "The Tron app takes a token transfer or approval of exactly 68 bytes, and this has %d."
              .formatted(data.size()));
    }
    return when(
        data.size() % Trc20Call.WORD != Trc20Call.SELECTOR_SIZE,
        "The Tron app takes call data of a selector and whole 32-byte words, and this has %d bytes."
            .formatted(data.size()));
  }

  private static Optional<String> tokenIds(Message message) {
    return message.schema().stream()
        .filter(field -> field.kind() == Field.Kind.TOKEN)
        .map(field -> message.text(field.name()))
        .filter(id -> !id.equals("_") && id.length() != TOKEN_ID_LENGTH)
        .findFirst()
        .map(id -> "The Tron app takes token ids of seven digits, and not %s.".formatted(id));
  }

  private static Optional<String> when(boolean isRefused, String reason) {
    return isRefused ? Optional.of(reason) : Optional.empty();
  }
}
