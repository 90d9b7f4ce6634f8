package dev.signbridge.virtual.internal.tron;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.tron.internal.Protocol;
import dev.signbridge.ledger.tron.internal.Wire;
import dev.signbridge.virtual.internal.Platform;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A transaction that arrives in chunks, each of which must be a whole protobuf message. */
final class Upload {
  private static final int MEMO = 10;
  private static final int CONTRACT = 11;

  private final KeyPath path;
  private final Platform platform;
  private Bytes received = Bytes.EMPTY;
  private boolean hasMemo;
  private @Nullable LenientContract contract;

  Upload(KeyPath path, Platform platform) {
    this.path = path;
    this.platform = platform;
  }

  KeyPath path() {
    return path;
  }

  Bytes hash() {
    return Hashes.sha256(received);
  }

  /** Takes a chunk and returns its status word. */
  int add(Bytes chunk) {
    received = Bytes.concat(received, chunk);
    try {
      LenientMessage message = LenientMessage.read(chunk);
      List<Wire.Entry> contracts = message.all(CONTRACT);
      if (contracts.size() > 1) {
        return StatusWord.INVALID_DATA;
      }
      hasMemo |= !message.bytes(MEMO).isEmpty();
      if (hasMemo && !platform.isOn(AppSetting.TRANSACTION_DATA)) {
        return Protocol.SW_DATA_OFF;
      }
      if (contracts.isEmpty()) {
        return StatusWord.OK;
      }
      contract = new LenientContract(message.message(CONTRACT));
      return contract.isReadable() ? StatusWord.OK : StatusWord.INVALID_DATA;
    } catch (SignBridgeException brokenFraming) {
      return StatusWord.INVALID_DATA;
    }
  }

  /** Returns the status word with which the app would refuse the whole, or success. */
  int verdict() {
    if (contract == null) {
      return StatusWord.INVALID_DATA;
    }
    if (contract.isCustomCall() && !platform.isOn(AppSetting.CUSTOM_CONTRACTS)) {
      return Protocol.SW_CUSTOM_CONTRACTS_OFF;
    }
    if (contract.isShownAsHash() && !platform.isOn(AppSetting.SIGN_BY_HASH)) {
      return Protocol.SW_SIGN_BY_HASH_OFF;
    }
    return StatusWord.OK;
  }
}
