package dev.signbridge.bridge.internal.hwi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.btc.Registration;
import dev.signbridge.ledger.btc.WalletPolicy;
import dev.signbridge.ledger.btc.internal.descriptor.Checksum;
import dev.signbridge.ledger.btc.internal.descriptor.Descriptor;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.psbt.internal.ByteWriter;
import dev.signbridge.psbt.internal.MalformedBytesException;
import java.util.Base64;
import java.util.List;

/** HWI's spelling of a registered wallet, which callers store and pass back. */
final class RegistrationText {
  private static final Bytes MAGIC = text("rdesc");
  private static final int VERSION = 1;
  private static final Bytes DEVICE_TYPE = text("ledger");

  private RegistrationText() {}

  static String write(Registration registration) {
    // A policy has an apostrophe only as the hardened mark, which HWI writes as h.
    String descriptor =
        Checksum.add(
            Checksum.strip(registration.policy().descriptor().toString()).replace('\'', 'h'));
    Bytes record =
        new ByteWriter()
            .bytes(MAGIC)
            .compactSize(VERSION)
            .sizedBytes(text(registration.policy().name()))
            .sizedBytes(text(descriptor))
            .sizedBytes(DEVICE_TYPE)
            .sizedBytes(registration.hmac())
            .toBytes();
    return Base64.getEncoder().encodeToString(record.toArray());
  }

  static Registration read(String base64) {
    try {
      return ByteReader.readAll(
          Bytes.copyOf(Base64.getDecoder().decode(base64.strip())), RegistrationText::read);
    } catch (IllegalArgumentException | MalformedBytesException e) {
      throw unreadable("is damaged or cut short");
    }
  }

  private static Registration read(ByteReader record) {
    if (!record.skipIfNext(MAGIC) || record.compactSize() != VERSION) {
      throw unreadable("is not in version 1 of HWI's format");
    }
    String name = new String(record.sizedBytes().toArray(), UTF_8);
    String descriptor = new String(record.sizedBytes().toArray(), UTF_8);
    if (!record.sizedBytes().equals(DEVICE_TYPE)) {
      throw unreadable("was not made on a Ledger");
    }
    return new Registration(policy(name, descriptor), record.sizedBytes());
  }

  /**
   * The device's proof covers the template's exact text, and HWI never shortens the branches to
   * {@code /**}. Spelling them as it does lets either program use the other's registrations.
   */
  static WalletPolicy policy(String name, String descriptor) {
    WalletPolicy usual = WalletPolicy.of(name, Descriptor.parse(List.of(descriptor.strip())));
    return new WalletPolicy(name, usual.template().replace("/**", "/<0;1>/*"), usual.keys());
  }

  private static Bytes text(String text) {
    return Bytes.copyOf(text.getBytes(UTF_8));
  }

  private static SignBridgeException unreadable(String fault) {
    return new SignBridgeException(
        ErrorCode.INVALID_ARGUMENT,
        "The registration %s.".formatted(fault),
        "Give the text that registerdescriptor returned, or register again.");
  }
}
