package dev.signbridge.verify.lifi;

import dev.signbridge.verify.SwapTerms;
import java.util.Map;
import java.util.Optional;

/** Reads a Stargate V2 transfer. It names a pool, and pays that pool's token on the far side. */
final class Stargate {
  private static final Map<Integer, String> POOLS =
      Map.of(1, "usdc", 2, "usdt", 13, SwapTerms.NATIVE);

  private Stargate() {}

  static void read(Transfer transfer, Fields fields) {
    Fields send = fields.tuple("send");
    Bridges.refuseDestinationCall(send.bytes("message"));
    transfer.arriveAt("layerZero", send.number("endpoint"));
    transfer.pay(send.bytes("receiver"));
    if (!send.bytes("options").isEmpty()) {
      transfer.findings().put(LifiTerms.BRIDGE_OPTIONS, "0x" + send.bytes("options"));
    }
    int pool = fields.number("pool").intValueExact();
    Optional<String> bridged = Optional.of(transfer.token());
    boolean isKnownToken =
        POOLS.keySet().stream().anyMatch(id -> token(transfer.source(), id).equals(bridged));
    Optional<String> taken = token(transfer.source(), pool);
    if (taken.equals(bridged)) {
      // The minimum counts in the source's decimals, which all the pools that we know share.
      token(transfer.destination(), pool)
          .ifPresent(
              paid -> {
                transfer.deliver(paid);
                transfer.atLeast(send.number("minimumOut"));
              });
    } else if (isKnownToken || taken.isPresent()) {
      transfer
          .findings()
          .fail(
              SwapTerms.OUTPUT_TOKEN,
              "Stargate's pool %d does not carry %s.".formatted(pool, transfer.token()));
    }
  }

  private static Optional<String> token(LifiChain chain, int pool) {
    return Optional.ofNullable(POOLS.get(pool))
        .filter(name -> chain.lists("stargatePools", pool))
        .flatMap(name -> name.equals(SwapTerms.NATIVE) ? Optional.of(name) : chain.fact(name));
  }
}
