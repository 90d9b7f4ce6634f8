package dev.signbridge.cli;

import java.util.Iterator;
import java.util.List;

/** The values that a shell offers for an option. Picocli wants a class for each list. */
abstract class Choices implements Iterable<String> {
  private final List<String> values;

  private Choices(String... values) {
    this.values = List.of(values);
  }

  @Override
  public Iterator<String> iterator() {
    return values.iterator();
  }

  static final class Chains extends Choices {
    Chains() {
      super("btc", "eth", "tron");
    }
  }

  static final class Devices extends Choices {
    Devices() {
      super("usb", "virtual", "virtual:permissive");
    }
  }

  static final class Networks extends Choices {
    Networks() {
      super("mainnet", "testnet", "testnet4", "signet", "regtest");
    }
  }

  static final class AddressTypes extends Choices {
    AddressTypes() {
      super("segwit", "taproot", "p2sh-segwit", "legacy");
    }
  }
}
