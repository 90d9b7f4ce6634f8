package dev.signbridge.ledger.btc;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.btc.internal.Protocol;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A Bitcoin network. All but mainnet share coin type 1 and the Bitcoin Test app. */
public enum Network {
  MAINNET("bc"),
  TESTNET("tb"),
  TESTNET4("tb"),
  SIGNET("tb"),
  REGTEST("bcrt");

  private final String segwitPrefix;

  Network(String segwitPrefix) {
    this.segwitPrefix = segwitPrefix;
  }

  /** Reads an {@link #id()}, in either case. */
  public static Network parse(String name) {
    return Stream.of(values())
        .filter(network -> network.id().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.USAGE,
                    "There is no Bitcoin network called %s.".formatted(SafeText.quote(name, 40)),
                    "Use one of: %s."
                        .formatted(Stream.of(values()).map(Network::id).collect(joining(", ")))));
  }

  /** Returns mainnet for a path of coin type 0' and testnet for one of 1'. */
  public static Optional<Network> ofPath(KeyPath path) {
    return Stream.of(MAINNET, TESTNET).filter(network -> network.owns(path)).findFirst();
  }

  /** Returns the name that options and JSON use, such as {@code signet}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public int coinType() {
    return this == MAINNET ? 0 : 1;
  }

  /** Returns whether the path's second step is this network's coin type. */
  public boolean owns(KeyPath path) {
    return path.size() >= 2 && path.step(1) == KeyPath.hardened(coinType());
  }

  /** Returns whether the app may derive the key: of its coin type, of BIP 45, or Electrum's own. */
  public boolean permits(KeyPath path) {
    return path.size() <= Protocol.MAX_PATH_STEPS
        && (owns(path)
            || Stream.of(45, 4541509)
                .anyMatch(root -> path.startsWith(KeyPath.of(KeyPath.hardened(root)))));
  }

  /** Returns the name of the Ledger app that signs for this network. */
  public String appName() {
    return this == MAINNET ? "Bitcoin" : "Bitcoin Test";
  }

  /** Returns the coin's ticker as the app spells it. */
  public String ticker() {
    return this == MAINNET ? "BTC" : "TEST";
  }

  /** Returns the network whose spelling the app uses: it writes regtest addresses as tb1. */
  public Network onDevice() {
    return this == MAINNET ? MAINNET : TESTNET;
  }

  /** Returns the address of an output script, if it has one. */
  public Optional<String> address(Bytes script) {
    return this == MAINNET
        ? Addresses.of(script, 0x00, 0x05, segwitPrefix)
        : Addresses.of(script, 0x6f, 0xc4, segwitPrefix);
  }
}
