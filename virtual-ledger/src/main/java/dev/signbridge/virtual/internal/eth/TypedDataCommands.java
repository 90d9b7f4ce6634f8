package dev.signbridge.virtual.internal.eth;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.ledger.eth.internal.Protocol;
import dev.signbridge.virtual.internal.Platform;
import dev.signbridge.virtual.internal.SeedKeys;
import org.jspecify.annotations.Nullable;

/**
 * The commands of EIP-712. As on the firmware, an upload lasts until one of them fails or signs.
 */
final class TypedDataCommands {
  private static final int SW_NOT_ALLOWED = 0x6980;
  private static final int BOTH_HASHES = 64;
  private static final int V_BASE = 27;

  private final Platform platform;
  private @Nullable TypedDataUpload upload;

  TypedDataCommands(Platform platform) {
    this.platform = platform;
  }

  Bytes upload(Apdu command) throws Refused {
    TypedDataUpload current =
        upload == null && command.ins() == Protocol.INS_DEFINE_STRUCT
            ? new TypedDataUpload(platform)
            : take();
    switch (command.ins()) {
      case Protocol.INS_DEFINE_STRUCT -> current.define(command);
      case Protocol.INS_IMPLEMENT_STRUCT -> current.implement(command);
      default -> current.filter(command.p2());
    }
    upload = current;
    return Bytes.EMPTY;
  }

  Bytes sign(Apdu command, KeyPath path, Bytes afterPath) throws Refused {
    Bytes hashes;
    if (command.p2() == Protocol.P2_IN_FULL) {
      hashes = take().hashes();
    } else if (command.p2() == Protocol.P2_BY_HASH && command.p1() == 0) {
      Refused.unless(platform.isOn(AppSetting.BLIND_SIGNING) && afterPath.size() >= BOTH_HASHES);
      hashes = afterPath.slice(0, BOTH_HASHES);
    } else {
      throw new Refused(TypedDataUpload.SW_WRONG_P1_P2);
    }
    if (!platform.approves()) {
      throw new Refused(StatusWord.DECLINED);
    }
    RecoverableSignature signature =
        SeedKeys.signRecoverable(
            path, Hashes.keccak256(Bytes.concat(Bytes.of(0x19, 0x01), hashes)));
    return Bytes.concat(Bytes.of(V_BASE + signature.parity()), signature.rAndS());
  }

  private TypedDataUpload take() throws Refused {
    TypedDataUpload taken = upload;
    upload = null;
    if (taken == null) {
      throw new Refused(SW_NOT_ALLOWED);
    }
    return taken;
  }
}
