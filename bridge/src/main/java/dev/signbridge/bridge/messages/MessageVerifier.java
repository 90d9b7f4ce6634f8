package dev.signbridge.bridge.messages;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.ledger.btc.AddressType;
import dev.signbridge.ledger.btc.BitcoinMessage;
import dev.signbridge.ledger.btc.MessageSignature;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.PersonalMessage;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronMessage;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks a message's signature against an address, with no device and no service. */
final class MessageVerifier {
  private static final int UNCOMPRESSED_KEY_BYTES = 65;

  private MessageVerifier() {}

  static String format(ChainFamily family) {
    return switch (family) {
      case BITCOIN -> "BIP-137";
      case EVM -> "EIP-191";
      case TRON -> "TIP-191";
    };
  }

  static MessageVerdict verify(MessageAddress address, Bytes message, String signature) {
    String compact = signature.replaceAll("\\s", "");
    List<String> signers =
        switch (address.family()) {
          case BITCOIN -> bitcoinSigners(address, new BitcoinMessage(message), base64(compact));
          case EVM ->
              hex(compact).signer(new PersonalMessage(message).signingHash()).stream()
                  .map(id -> new EvmAddress(id).toString())
                  .toList();
          case TRON ->
              hex(compact).signer(new TronMessage(message).signingHash()).stream()
                  .map(id -> TronAddress.ofAccountId(id).toString())
                  .toList();
        };
    boolean valid = signers.contains(address.text());
    return new MessageVerdict(
        valid,
        address.text(),
        format(address.family()),
        "The signature is %sthat of %s on this message."
            .formatted(valid ? "" : "not ", address.text()));
  }

  /** Core and Electrum write the header of a compressed legacy key for segwit addresses too. */
  private static List<String> bitcoinSigners(
      MessageAddress address, BitcoinMessage message, MessageSignature signature) {
    return signature.publicKey(message).stream()
        .flatMap(
            key ->
                (signature.type() == AddressType.LEGACY && key.size() != UNCOMPRESSED_KEY_BYTES
                        ? Stream.of(
                            AddressType.LEGACY, AddressType.NESTED_SEGWIT, AddressType.SEGWIT)
                        : Stream.of(signature.type()))
                    .flatMap(type -> address.network().address(type.script(key)).stream()))
        .toList();
  }

  private static MessageSignature base64(String signature) {
    try {
      return new MessageSignature(Bytes.copyOf(Base64.getDecoder().decode(signature)));
    } catch (IllegalArgumentException e) {
      throw unreadable("65 bytes in base64 with a header from 27 to 42");
    }
  }

  static RecoverableSignature hex(String signature) {
    return Optional.of(signature)
        .filter(text -> text.matches("(0[xX])?(\\p{XDigit}{2}){64,65}"))
        .map(Bytes::parseHex)
        .flatMap(RecoverableSignature::read)
        .orElseThrow(() -> unreadable("the hex of r, s and a v of 0, 1, 27 or 28"));
  }

  private static SignBridgeException unreadable(String form) {
    return new SignBridgeException(
        ErrorCode.INVALID_ARGUMENT,
        "The signature is not %s, as this address needs.".formatted(form),
        "Copy the whole signature again, and check the order of the arguments.");
  }
}
