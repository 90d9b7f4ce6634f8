package dev.signbridge.bridge.internal.backup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.internal.TestSeedLabel;
import dev.signbridge.bridge.internal.bitcoin.BitcoinAccounts;
import dev.signbridge.ledger.btc.AccountKey;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.Xpub;
import dev.signbridge.ledger.eth.EthereumApp;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.tron.TronAddress;
import dev.signbridge.ledger.tron.TronApp;
import java.util.function.UnaryOperator;

/** Accounts in a backup. Each must agree with itself, which catches damage but not a forgery. */
final class AccountEntries {
  private AccountEntries() {}

  static ObjectNode write(Account account) {
    ObjectNode json =
        Json.object().put("chain", account.family().id()).put("wallet", account.wallet());
    account.network().ifPresent(network -> json.put("network", network));
    json.put("path", account.path().toString());
    account.xpub().ifPresent(xpub -> json.put("xpub", xpub));
    return json.put("address", account.address());
  }

  static Account read(JsonNode json) {
    Fields fields = Fields.of(json, "chain", "wallet", "network", "path", "xpub", "address");
    ChainFamily family = ChainFamily.parse(fields.text("chain"));
    Account account =
        switch (family) {
          case BITCOIN -> bitcoin(fields);
          case EVM ->
              oneAddress(
                  family,
                  json,
                  EthereumApp.accountPath(0),
                  text -> EvmAddress.parse(text).toString());
          case TRON ->
              oneAddress(
                  family, json, TronApp.accountPath(0), text -> TronAddress.parse(text).toString());
        };
    if (TestSeedLabel.FIRST_ADDRESSES.contains(account.address()) && !account.isTestSeed()) {
      throw Fields.invalid(
          "%s is of the public test seed, but the entry names another wallet."
              .formatted(account.address()));
    }
    return account;
  }

  private static Account bitcoin(Fields fields) {
    Network network = Network.parse(fields.text("network"));
    KeyPath path = KeyPath.parse(fields.text("path"));
    AccountKey.requireStandard(path);
    Xpub xpub =
        Xpub.read(fields.text("xpub"))
            .orElseThrow(() -> Fields.invalid("The xpub is not a valid extended public key."));
    if (!network.owns(path) || !xpub.fits(network, path)) {
      throw Fields.invalid("The xpub is not that of %s on %s.".formatted(path, network.id()));
    }
    Account account =
        BitcoinAccounts.of(new AccountKey(fingerprint(fields.text("wallet")), path, xpub), network);
    if (!account.address().equals(fields.text("address"))) {
      throw Fields.invalid(
          "The xpub does not give the address %s."
              .formatted(SafeText.quote(fields.text("address"), 90)));
    }
    return account;
  }

  static Bytes fingerprint(String text) {
    if (!text.matches("\\p{XDigit}{8}")) {
      throw Fields.invalid(
          "%s is not a fingerprint of 8 hex digits.".formatted(SafeText.quote(text, 20)));
    }
    return Bytes.parseHex(text);
  }

  /** Such a wallet goes by the address of its first account. */
  private static Account oneAddress(
      ChainFamily family, JsonNode json, KeyPath first, UnaryOperator<String> spelling) {
    Fields fields = Fields.of(json, "chain", "wallet", "path", "address");
    KeyPath path = KeyPath.parse(fields.text("path"));
    String wallet = spelling.apply(fields.text("wallet"));
    String address = spelling.apply(fields.text("address"));
    if (path.equals(first) != wallet.equals(address)) {
      throw Fields.invalid(
          "The wallet %s cannot have the address %s at %s.".formatted(wallet, address, path));
    }
    return Account.ofAddress(family, wallet, path, address);
  }
}
