package dev.signbridge.virtual.internal.eth;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.ledger.eth.Authorization;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.internal.Protocol;
import dev.signbridge.virtual.internal.Platform;
import dev.signbridge.virtual.internal.SeedKeys;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** Signs an EIP-7702 authorization, whose tagged values always fit one command. */
final class AuthorizationCommand {
  private static final int ADDRESS_BYTES = 20;

  private AuthorizationCommand() {}

  static Bytes sign(Platform platform, KeyPath path, Bytes data) throws Refused {
    Map<Integer, Bytes> values = values(data);
    Bytes delegate = values.getOrDefault(Protocol.TAG_DELEGATE, Bytes.EMPTY);
    Refused.unless(delegate.size() == ADDRESS_BYTES);
    Refused.unless(number(values, Protocol.TAG_VERSION).equals(BigInteger.ONE));
    Authorization terms =
        new Authorization(
            number(values, Protocol.TAG_CHAIN_ID),
            new EvmAddress(delegate),
            number(values, Protocol.TAG_NONCE));
    if (!platform.isOn(AppSetting.SMART_ACCOUNTS)
        || (!terms.isRevocation() && terms.delegateName().isEmpty())) {
      throw new Refused(Protocol.SW_NOT_ALLOWED);
    }
    if (!platform.approves()) {
      throw new Refused(StatusWord.DECLINED);
    }
    RecoverableSignature signature = SeedKeys.signRecoverable(path, terms.signingHash());
    return Bytes.concat(Bytes.of(signature.parity()), signature.rAndS());
  }

  private static Map<Integer, Bytes> values(Bytes data) throws Refused {
    Refused.unless(
        data.size() >= Short.BYTES && data.asBuffer().getShort() == data.size() - Short.BYTES);
    Map<Integer, Bytes> values = new HashMap<>();
    for (Bytes rest = data.slice(Short.BYTES); !rest.isEmpty(); rest = rest.slice(2 + rest.at(1))) {
      Refused.unless(rest.size() >= 2 && rest.size() >= 2 + rest.at(1));
      Refused.unless(values.put(rest.at(0), rest.slice(2, 2 + rest.at(1))) == null);
    }
    return values;
  }

  private static BigInteger number(Map<Integer, Bytes> values, int tag) throws Refused {
    Bytes value = values.getOrDefault(tag, Bytes.EMPTY);
    Refused.unless(!value.isEmpty() && value.size() <= Long.BYTES);
    return new BigInteger(1, value.toArray());
  }
}
