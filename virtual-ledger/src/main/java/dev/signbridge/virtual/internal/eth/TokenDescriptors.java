package dev.signbridge.virtual.internal.eth;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import java.util.HashMap;
import java.util.Map;
import org.bitcoinj.crypto.ECKey;
import org.bitcoinj.crypto.SignatureDecodeException;

/** The last five tokens whose descriptors the app has accepted. */
final class TokenDescriptors {
  private static final int SLOTS = 5;
  private static final int ADDRESS_SIZE = 20;

  /** The public key with which Ledger signs token descriptors. */
  private static final Bytes LEDGER_KEY =
      Bytes.parseHex(
          "045e6c1020c14dc46442fe89f97c0b68cdb15976dc24f24c316e7b30fe4e8cc76b"
              + "1489150c21514ebf440ff5dea5393d83de5358cd098fce8fd0f81daa94979183");

  private final Map<Integer, Bytes> contracts = new HashMap<>();
  private int nextSlot;

  /** Checks and keeps a descriptor, and returns its slot. */
  int provide(Bytes descriptor) throws Refused {
    Refused.unless(!descriptor.isEmpty());
    int contract = 1 + descriptor.at(0);
    int signature = contract + ADDRESS_SIZE + 2 * Integer.BYTES;
    Refused.unless(descriptor.size() > signature);
    Refused.unless(isLedgers(descriptor.slice(1, signature), descriptor.slice(signature)));
    int slot = nextSlot;
    contracts.put(slot, descriptor.slice(contract, contract + ADDRESS_SIZE));
    nextSlot = (slot + 1) % SLOTS;
    return slot;
  }

  /** Like the firmware, this does not compare the descriptor's chain with the transaction's. */
  boolean describes(Bytes contract) {
    return contracts.containsValue(contract);
  }

  private static boolean isLedgers(Bytes facts, Bytes signature) {
    try {
      return ECKey.verify(
          Hashes.sha256(facts).toArray(), signature.toArray(), LEDGER_KEY.toArray());
    } catch (SignatureDecodeException e) {
      return false;
    }
  }
}
