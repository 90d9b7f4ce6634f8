package dev.signbridge.bridge.messages;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.Chains;
import dev.signbridge.bridge.internal.Workspace;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.prepare.bitcoin.BitcoinAddress;
import java.util.List;
import java.util.Set;

/**
 * An address of any chain, in its usual spelling.
 *
 * @param network for Bitcoin, the first that spells it so
 */
record MessageAddress(ChainFamily family, String text, Network network) {
  /** How far along each branch of a paired account an address is looked for. */
  private static final int SEARCHED = 500;

  static MessageAddress parse(String written) {
    String text = written.strip();
    if (text.regionMatches(true, 0, "0x", 0, 2)) {
      return new MessageAddress(
          ChainFamily.EVM, EvmAddress.parse(text).toString(), Network.MAINNET);
    }
    if (text.matches("T(?!B1Q|B1P).*|41.*")) {
      return new MessageAddress(
          ChainFamily.TRON, TronAddress.parse(text).toString(), Network.MAINNET);
    }
    Network network = text.matches("(?i)tb1.*|[mn2].*") ? Network.TESTNET : Network.MAINNET;
    network = text.matches("(?i)bcrt1.*") ? Network.REGTEST : network;
    BitcoinAddress address = BitcoinAddress.parse(text, network);
    if (!Set.of("p2pkh", "p2sh", "p2wpkh").contains(address.type())) {
      throw new SignBridgeException(
          ErrorCode.INVALID_ARGUMENT,
          "%s signs messages only by BIP 322, which neither the Bitcoin app nor SignBridge has."
              .formatted(address.text()),
          "Use a single-key segwit, p2sh-segwit or legacy address.");
    }
    return new MessageAddress(ChainFamily.BITCOIN, address.text(), network);
  }

  /** Finds the address among the paired accounts, and asks no service. */
  Address paired(Workspace workspace) {
    if (family != ChainFamily.BITCOIN) {
      Account account = workspace.pairedAt(family, text);
      return new Address(account, account.path(), text);
    }
    List<Account> accounts = workspace.paired(family).stream().filter(this::isOfSameKind).toList();
    for (int i = 0; i < 2 * SEARCHED; i++) {
      for (Account account : accounts) {
        Address address = Chains.of(family).address(account, i % 2 == 1, i / 2);
        if (address.text().equals(text)) {
          return address;
        }
      }
    }
    throw new SignBridgeException(
        ErrorCode.NOT_PAIRED,
        "%s is not among the first %d addresses of any account that is paired for the device \"%s\"."
            .formatted(text, SEARCHED, workspace.device().name()),
        "Pair its account with `signbridge pair btc --account N` or the tool pair_ledger_btc, or name its key with `sign-message btc --path`.");
  }

  private boolean isOfSameKind(Account account) {
    return kind(account.address()).equals(kind(text));
  }

  /** Returns the start that addresses of one network and type share. */
  private static String kind(String address) {
    return address.replaceFirst("^((?:bc|tb|bcrt)1.|.).*", "$1").replace('n', 'm');
  }
}
