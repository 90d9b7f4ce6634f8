package dev.signbridge.bridge.internal.config;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.TronAddress;
import org.bitcoinj.base.AddressParser;
import org.bitcoinj.base.exceptions.AddressFormatException;

/** An address from the settings, checked and spelt as a review spells it. */
record KnownAddress(ChainFamily family, String text) {
  static KnownAddress parse(String written) {
    String text = written.strip();
    if (text.regionMatches(true, 0, "0x", 0, 2)) {
      return new KnownAddress(ChainFamily.EVM, EvmAddress.parse(text).toString());
    }
    if (text.matches("T[1-9A-HJ-NP-Za-km-z]{33}")) {
      return new KnownAddress(ChainFamily.TRON, TronAddress.parse(text).toString());
    }
    try {
      return new KnownAddress(
          ChainFamily.BITCOIN, AddressParser.getDefault().parseAddress(text).toString());
    } catch (AddressFormatException e) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ADDRESS,
          SafeText.quote(text, 80) + " is neither a contact nor a valid address.",
          "Check its spelling, or copy the address again.",
          e);
    }
  }
}
