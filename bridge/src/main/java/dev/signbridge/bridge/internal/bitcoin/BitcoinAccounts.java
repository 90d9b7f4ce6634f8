package dev.signbridge.bridge.internal.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.WalletPolicy;
import dev.signbridge.ledger.btc.Xpub;
import dev.signbridge.ledger.btc.internal.descriptor.Checksum;
import java.util.Optional;

/** Converts between the accounts that are stored and the keys that the app's module takes. */
public final class BitcoinAccounts {
  private BitcoinAccounts() {}

  public static Account of(AccountKey key, Network network) {
    return new Account(
        ChainFamily.BITCOIN,
        key.fingerprint().toHex(),
        Optional.of(network.id()),
        key.path(),
        Optional.of(key.type().id()),
        Optional.of(key.xpub().toString()),
        key.address(network, AccountKey.RECEIVE, 0));
  }

  static AccountKey key(Account account) {
    Xpub xpub =
        account
            .xpub()
            .flatMap(Xpub::read)
            .filter(found -> account.wallet().matches("[0-9a-f]{8}"))
            .orElseThrow(
                () ->
                    new SignBridgeException(
                        ErrorCode.STORAGE_FAILED,
                        "The stored key of the account %s is damaged.".formatted(account.path()),
                        "Pair the account again."));
    return new AccountKey(Bytes.parseHex(account.wallet()), account.path(), xpub);
  }

  static Network network(Account account) {
    return account.network().map(Network::parse).orElse(Network.MAINNET);
  }

  /**
   * Returns the descriptor of a branch such as {@code 0}, with an h for hardened, which shells
   * leave alone.
   */
  public static String descriptor(Account account, String branch) {
    WalletPolicy policy = key(account).policy();
    String key = policy.keys().get(0).replace('\'', 'h');
    return Checksum.add(policy.template().replace("@0/**", key + "/" + branch + "/*"));
  }
}
