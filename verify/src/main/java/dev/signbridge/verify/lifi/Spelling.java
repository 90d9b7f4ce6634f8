package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.verify.SolanaAddress;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.bitcoinj.base.AddressParser;
import org.bitcoinj.base.BitcoinNetwork;

/** How a family of chains writes addresses, in text and in call data. */
enum Spelling {
  EVM("0x0000000000000000000000000000000000000000") {
    @Override
    String normalize(String address) {
      return EvmAddress.parse(address).toString();
    }

    @Override
    Optional<String> spell(Bytes field) {
      return account(field).map(bytes -> new EvmAddress(bytes).toString());
    }
  },
  TRON("T9yD14Nj9j7xAB4dbGeiX9h8unkKLxmGkn") {
    @Override
    String normalize(String address) {
      return TronAddress.parse(address).toString();
    }

    /** TRON's contracts drop the byte 41 before an account, so either form means the same. */
    @Override
    Optional<String> spell(Bytes field) {
      boolean isPrefixed = field.size() == WORD && field.startsWith(TRON_PADDING);
      return account(isPrefixed ? field.slice(TRON_PADDING.size()) : field)
          .map(bytes -> TronAddress.ofAccountId(bytes).toString());
    }
  },
  SOLANA("11111111111111111111111111111111") {
    @Override
    String normalize(String address) {
      return SolanaAddress.parse(address).toString();
    }

    @Override
    Optional<String> spell(Bytes field) {
      return Optional.of(field)
          .filter(bytes -> bytes.size() == WORD)
          .map(bytes -> new SolanaAddress(bytes).toString());
    }
  },
  BITCOIN("bitcoin") {
    @Override
    String normalize(String address) {
      return bitcoin(address)
          .orElseThrow(
              () ->
                  new SignBridgeException(
                      ErrorCode.INVALID_ADDRESS,
                      SafeText.quote(address, 100) + " is not an address of Bitcoin's mainnet.",
                      "Copy the address again from its source."));
    }

    @Override
    Optional<String> spell(Bytes field) {
      return bitcoin(new String(field.toArray(), StandardCharsets.US_ASCII));
    }
  };

  static final int ACCOUNT = 20;
  private static final int WORD = 32;
  private static final Bytes PADDING = Bytes.copyOf(new byte[WORD - ACCOUNT]);
  private static final Bytes TRON_PADDING = Bytes.concat(PADDING.slice(1), Bytes.of(0x41));

  final String nativeToken;

  Spelling(String nativeToken) {
    this.nativeToken = nativeToken;
  }

  abstract String normalize(String address);

  /** Returns nothing where the bytes are no address of this family. */
  abstract Optional<String> spell(Bytes field);

  private static Optional<Bytes> account(Bytes field) {
    if (field.size() == WORD && field.startsWith(PADDING)) {
      return Optional.of(field.slice(PADDING.size()));
    }
    return Optional.of(field).filter(bytes -> bytes.size() == ACCOUNT);
  }

  private static Optional<String> bitcoin(String text) {
    try {
      return Optional.of(
          AddressParser.getDefault(BitcoinNetwork.MAINNET).parseAddress(text).toString());
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
