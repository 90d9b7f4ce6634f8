package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.psbt.ScriptType;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bitcoinj.base.AddressParser;
import org.bitcoinj.script.ScriptBuilder;

/** A checked address, spelt as reviews and services spell it. */
public record BitcoinAddress(String text, Bytes script) {
  private static final Pattern OF_OTHER_CHAINS =
      Pattern.compile("0[xX]\\p{XDigit}{40}|T[1-9A-HJ-NP-Za-km-z]{33}");
  private static final int MAX_LENGTH = 90;

  /** Throws {@code invalid_address} or {@code wrong_network}. Bech32 may be in upper case. */
  public static BitcoinAddress parse(String written, Network network) {
    String text = written.strip();
    if (OF_OTHER_CHAINS.matcher(text).matches()) {
      throw new SignBridgeException(
          ErrorCode.WRONG_NETWORK,
          text + " is an EVM or TRON address, and not a Bitcoin one.",
          "Ask for a Bitcoin address, or use that chain's tool.");
    }
    Bytes script =
        scriptOf(text)
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.INVALID_ADDRESS,
                        SafeText.quote(text, MAX_LENGTH)
                            + " is not a Bitcoin address: its form or checksum is wrong.",
                        "Copy it again. Do not correct it by guessing."));
    if (ScriptType.of(script) == ScriptType.OTHER_WITNESS) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ADDRESS,
          text + " is of a future kind, whose coins anyone can take today.",
          "Ask for a legacy, segwit or taproot address.");
    }
    return network
        .address(script)
        .filter(text::equalsIgnoreCase)
        .map(spelt -> new BitcoinAddress(spelt, script))
        .orElseThrow(
            () ->
                new SignBridgeException(
                    ErrorCode.WRONG_NETWORK,
                    "%s is not an address of %s.".formatted(text, network.id()),
                    "Give an address of %s, or name the address's own network with the argument network."
                        .formatted(network.id())));
  }

  /** Returns {@code p2pkh}, {@code p2sh}, {@code p2wpkh}, {@code p2wsh} or {@code p2tr}. */
  public String type() {
    return ScriptType.of(script).name().toLowerCase(Locale.ROOT);
  }

  static Optional<Bytes> scriptOf(String text) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          Bytes.copyOf(
              ScriptBuilder.createOutputScript(AddressParser.getDefault().parseAddress(text))
                  .program()));
    } catch (RuntimeException notAnAddress) {
      // bitcoinj reports malformed text with several unrelated exception types.
      return Optional.empty();
    }
  }
}
