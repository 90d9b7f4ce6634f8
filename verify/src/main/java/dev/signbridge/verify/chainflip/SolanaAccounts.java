package dev.signbridge.verify.chainflip;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.verify.SolanaAddress;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The additional data of a message to Solana.
 *
 * @param fallback who is paid if the call fails
 */
record SolanaAccounts(Bytes program, List<Bytes> accounts, Bytes fallback, int lookupTables) {
  private static final int KEY_SIZE = 32;
  private static final int MAX_LOOKUP_TABLES = 3;
  private static final Bytes SYSTEM_PROGRAM = key("11111111111111111111111111111111");
  private static final Bytes INSTRUCTIONS = key("Sysvar1nstructions1111111111111111111111111");
  private static final Bytes TOKEN_PROGRAM = key("TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA");

  /** What Chainflip's own part of a Solana transaction leaves free, in bytes. */
  private static final Map<ChainflipAsset, Integer> ROOM =
      Map.of(ChainflipAsset.SOL, 783, ChainflipAsset.SOL_USDC, 694, ChainflipAsset.SOL_USDT, 632);

  /** Returns nothing if the data is not exactly version 0 or 1. */
  static Optional<SolanaAccounts> read(Bytes data) {
    ScaleReader in = new ScaleReader("Solana accounts", data);
    try {
      boolean hasTables = in.variant("version", 2) == 1;
      SolanaAccounts read =
          new SolanaAccounts(
              account(in),
              in.list(SwapMessage.MAX_DATA_SIZE, SolanaAccounts::account),
              in.bytes(KEY_SIZE),
              hasTables ? in.list(MAX_LOOKUP_TABLES, table -> table.bytes(KEY_SIZE)).size() : 0);
      in.requireEnd();
      return Optional.of(read);
    } catch (SignBridgeException malformed) {
      return Optional.empty();
    }
  }

  /** Returns whether the call fits a Solana transaction, by the State Chain's own count. */
  boolean fit(Bytes message, ChainflipAsset asset, String receiver) {
    Set<Bytes> added = new HashSet<>(accounts);
    added.removeAll(List.of(SYSTEM_PROGRAM, INSTRUCTIONS, key(receiver), program));
    if (asset != ChainflipAsset.SOL) {
      added.remove(TOKEN_PROGRAM);
    }
    // With tables, each new account is taken to be in one, and so are the receiver and program.
    int keys =
        lookupTables == 0
            ? added.size() * KEY_SIZE
            : added.size() + lookupTables * (KEY_SIZE + 2) - 2 * (KEY_SIZE - 1);
    return message.size() + accounts.size() + keys <= ROOM.getOrDefault(asset, 0);
  }

  private static Bytes account(ScaleReader in) {
    Bytes key = in.bytes(KEY_SIZE);
    in.variant("writable flag", 2);
    return key;
  }

  private static Bytes key(String address) {
    return SolanaAddress.parse(address).bytes();
  }
}
