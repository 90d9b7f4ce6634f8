package dev.signbridge.ledger.eth;

import dev.signbridge.base.Bytes;
import java.util.List;

/** An address and the storage slots that a transaction says it will touch (EIP-2930). */
public record AccessListEntry(EvmAddress address, List<Bytes> storageKeys) {
  static final int KEY_SIZE = 32;

  public AccessListEntry {
    storageKeys = List.copyOf(storageKeys);
    if (storageKeys.stream().anyMatch(key -> key.size() != KEY_SIZE)) {
      throw Rejections.invalid("A storage key of %s does not have 32 bytes.".formatted(address));
    }
  }
}
