package dev.signbridge.services;

import dev.signbridge.base.Bytes;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * Reads what no {@code cf_} call reports from the State Chain's storage. An item's key is twox128
 * of its pallet's name, then of its own.
 */
record ChainflipStorage(JsonRpc rpc) {
  private static final String SWAPPING = "0xf5647513a3de60ddc10d4ecfce5ed14f";
  private static final String BROKER_PRIVATE_BTC_CHANNELS =
      SWAPPING + "2ea08b228e722e10b7dce41737d532e7";
  private static final String VAULT_SWAP_MINIMUM_BROKER_FEE =
      SWAPPING + "2fb24b9b9754dc676ce207de1e23f701";

  private static final String BOOST_CONFIG =
      "0xc66b06ebe9f37edcc93847082c4b8e9f" + "efd55ffa58f9c2961aa39bcff8dd29cb";
  private static final Chainflip.BoostSettings DEFAULT_BOOST = new Chainflip.BoostSettings(50, 30);
  private static final int ASSET_AND_AMOUNT_SIZE = 17;

  /** The most keys that a node lists at once. */
  private static final int PAGE = 1000;

  private static final int MAX_PAGES = 20;

  Optional<Long> privateBitcoinChannel(Bytes broker) {
    return number(BROKER_PRIVATE_BTC_CHANNELS + broker.toHex(), Long.BYTES);
  }

  /** A key of this map ends in a hash of the account and the account itself. */
  Optional<Integer> minimumCommissionBps(Bytes broker) {
    JsonRpc.Reply first = keys(VAULT_SWAP_MINIMUM_BROKER_FEE, VAULT_SWAP_MINIMUM_BROKER_FEE);
    if (first.lacksMethod()) {
      return Optional.empty();
    }
    return Optional.of(
        keyEndingIn(first, VAULT_SWAP_MINIMUM_BROKER_FEE, broker.toHex())
            .flatMap(key -> number(key, Short.BYTES))
            .orElse(0L)
            .intValue());
  }

  Chainflip.BoostSettings boostSettings() {
    JsonRpc.Reply reply = rpc.ask("state_getStorage", BOOST_CONFIG);
    if (reply.lacksMethod()) {
      return DEFAULT_BOOST;
    }
    return ChainflipValue.of(rpc, reply)
        .ifPresent()
        .map(ChainflipStorage::boostSettings)
        .orElse(DEFAULT_BOOST);
  }

  /** It is a percentage, a short list of minimum amounts and, since release 2.2, a percentage. */
  private static Chainflip.BoostSettings boostSettings(ChainflipValue value) {
    Bytes config = value.hex();
    value.require(config.size() >= 2);
    int end = 2 + config.at(1) / 4 * ASSET_AND_AMOUNT_SIZE;
    value.require(config.size() >= end);
    int lending = config.size() > end ? config.at(end) : DEFAULT_BOOST.minimumLendingPercent();
    value.require(config.at(0) <= 100 && lending <= 100);
    return new Chainflip.BoostSettings(config.at(0), lending);
  }

  Optional<String> keyEndingIn(String prefix, String end) {
    return keyEndingIn(keys(prefix, prefix), prefix, end);
  }

  private Optional<String> keyEndingIn(JsonRpc.Reply first, String prefix, String end) {
    JsonRpc.Reply listed = first;
    for (int page = 1; ; page++) {
      ChainflipValue reply = ChainflipValue.of(rpc, listed);
      List<String> keys = reply.items().stream().map(key -> "0x" + key.hex().toHex()).toList();
      Optional<String> found = keys.stream().filter(key -> key.endsWith(end)).findFirst();
      if (found.isPresent() || keys.size() < PAGE) {
        return found;
      }
      reply.require(page < MAX_PAGES);
      listed = keys(prefix, keys.get(keys.size() - 1));
    }
  }

  private JsonRpc.Reply keys(String prefix, String after) {
    return rpc.ask("state_getKeysPaged", prefix, PAGE, after);
  }

  private Optional<Long> number(String key, int size) {
    return ChainflipValue.ask(rpc, "state_getStorage", key)
        .ifPresent()
        .map(
            value -> {
              Bytes littleEndian = value.hex();
              BigInteger number = new BigInteger(1, littleEndian.reversed().toArray());
              value.require(littleEndian.size() == size && number.bitLength() < Long.SIZE);
              return number.longValue();
            });
  }
}
