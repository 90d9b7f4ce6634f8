package dev.signbridge.bridge;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.util.Locale;

/** The chains that one Ledger app signs for. */
public enum ChainFamily {
  BITCOIN("btc"),
  EVM("eth"),
  TRON("tron");

  private final String id;

  ChainFamily(String id) {
    this.id = id;
  }

  /** Returns the name that commands and JSON use. */
  public String id() {
    return id;
  }

  /** Reads {@code btc}, {@code eth} or {@code tron}, or a longer name for one of them. */
  public static ChainFamily parse(String name) {
    return switch (name.strip().toLowerCase(Locale.ROOT)) {
      case "btc", "bitcoin" -> BITCOIN;
      case "eth", "ethereum", "evm" -> EVM;
      case "tron", "trx" -> TRON;
      default ->
          throw new SignBridgeException(
              ErrorCode.USAGE,
              "\"%s\" is not a chain that SignBridge knows.".formatted(name),
              "Use btc, eth or tron.");
    };
  }
}
