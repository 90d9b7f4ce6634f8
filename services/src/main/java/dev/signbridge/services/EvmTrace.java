package dev.signbridge.services;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import java.util.List;
import java.util.Optional;

/**
 * How one call of a simulated sequence ended.
 *
 * @param gasUsed after refunds, so less than the call needs as its limit
 * @param logs with a transfer of the chain's coin as an ERC-20 event of {@link #COIN}
 */
public record EvmTrace(EvmCall.Outcome<Bytes> outcome, long gasUsed, List<Log> logs) {
  public static final Bytes COIN = Bytes.parseHex("ee".repeat(20));

  /** An event. */
  public record Log(Bytes address, List<Bytes> topics, Bytes data) {}

  static EvmTrace read(EvmValue call, HttpService http) {
    long gasUsed = call.field("gasUsed").quantity(EvmClient.COUNT_BITS).longValue();
    Bytes returned = call.field("returnData").data();
    if (call.field("status").quantity(1).signum() == 0) {
      JsonNode error = call.field("error").json();
      String data = returned.isEmpty() ? error.path("data").asText() : "0x" + returned;
      String reason = Reverts.reason(data, error.path("message").asText("execution reverted"));
      return new EvmTrace(
          new EvmCall.Outcome<>(Optional.empty(), http.quote(reason)), gasUsed, List.of());
    }
    return new EvmTrace(
        new EvmCall.Outcome<>(Optional.of(returned), ""),
        gasUsed,
        call.field("logs").items().stream().map(EvmTrace::log).toList());
  }

  private static Log log(EvmValue log) {
    return new Log(
        log.field("address").address(),
        log.field("topics").items().stream().map(EvmValue::data).toList(),
        log.field("data").data());
  }
}
