package dev.signbridge.testsupport;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.bitcoinj.base.Base58;
import org.bitcoinj.base.Sha256Hash;
import org.bitcoinj.crypto.ECKey;
import org.bouncycastle.jcajce.provider.digest.Keccak;

/** A signed TRX transfer or contract call, read with none of the product's code. Bytes are hex. */
record TronSigned(String hex) {
  private static final HexFormat HEX = HexFormat.of();
  private static final int CALL = 31;

  static String hexOf(String address) {
    return address.startsWith("T") ? HEX.formatHex(Base58.decodeChecked(address)) : address;
  }

  static String sha256(String hex) {
    return HEX.formatHex(Sha256Hash.hash(HEX.parseHex(hex)));
  }

  String rawData() {
    return field(1);
  }

  String txid() {
    return sha256(rawData());
  }

  /** Returns bytes 6 to 15 of the reference block's id. */
  String reference() {
    return field(1, 1) + field(1, 4);
  }

  long expiration() {
    return number(1, 8);
  }

  long feeLimit() {
    return number(1, 18);
  }

  String memo() {
    return field(1, 10);
  }

  boolean hasMemo() {
    return !memo().isEmpty();
  }

  boolean isCall() {
    return number(1, 11, 1) == CALL;
  }

  String owner() {
    return field(1, 11, 2, 2, 1);
  }

  /** Returns the recipient or the contract. */
  String target() {
    return field(1, 11, 2, 2, 2);
  }

  long sun() {
    return number(1, 11, 2, 2, 3);
  }

  String data() {
    return field(1, 11, 2, 2, 4);
  }

  /** A node charges for the whole transaction, and 64 bytes for its result. */
  long bandwidth() {
    return hex.length() / 2 + 64L;
  }

  /** Returns the address that the signature recovers to, or "". */
  String signer() {
    byte[] signature = HEX.parseHex(field(2));
    if (signature.length != 65) {
      return "";
    }
    ECKey key =
        ECKey.recoverFromSignature(
            signature[64] % 27,
            new ECKey.ECDSASignature(
                new BigInteger(1, signature, 0, 32), new BigInteger(1, signature, 32, 32)),
            Sha256Hash.wrap(txid()),
            false);
    return key == null
        ? ""
        : "41"
            + HEX.formatHex(
                new Keccak.Digest256().digest(Arrays.copyOfRange(key.getPubKey(), 1, 65)), 12, 32);
  }

  private long number(int... path) {
    return Long.parseLong("0" + field(path), 16);
  }

  /** Follows field numbers into nested messages. An absent field is "". */
  private String field(int... path) {
    String found = hex;
    for (int number : path) {
      found = member(HEX.parseHex(found), number);
    }
    return found;
  }

  private static String member(byte[] bytes, int number) {
    ByteBuffer message = ByteBuffer.wrap(bytes);
    while (message.hasRemaining()) {
      long tag = varint(message);
      long value = varint(message);
      String content = Long.toHexString(value);
      if ((tag & 7) == 2) {
        int end = message.position() + Math.toIntExact(value);
        content = HEX.formatHex(bytes, message.position(), end);
        message.position(end);
      }
      if (tag >> 3 == number) {
        return content;
      }
    }
    return "";
  }

  private static long varint(ByteBuffer message) {
    byte next = message.get();
    return next >= 0 ? next : (next & 0x7f) | (varint(message) << 7);
  }
}
