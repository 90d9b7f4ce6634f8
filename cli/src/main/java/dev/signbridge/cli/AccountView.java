package dev.signbridge.cli;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.devices.AccountInfo;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import dev.signbridge.bridge.internal.view.Columns;
import java.util.List;
import java.util.stream.Stream;

/** Accounts as the commands print them. */
final class AccountView {
  private AccountView() {}

  static void print(List<Account> accounts, Printer printer) {
    ObjectNode document = Json.object();
    accounts.stream().map(AccountView::json).forEach(document.putArray("accounts")::add);
    printer.result(document, lines(accounts));
  }

  static List<String> lines(List<Account> accounts) {
    Columns table = new Columns();
    for (Account account : accounts) {
      String kind =
          Stream.concat(account.network().stream(), account.addressType().stream())
              .collect(joining(" "));
      table.add(
          account.family().id(),
          kind,
          account.path().toString(),
          account.address() + label(account));
    }
    return table.lines();
  }

  static ObjectNode json(Account account) {
    return ResultJson.of(AccountInfo.of(account)).json();
  }

  static String label(Account account) {
    return (account.isTestSeed() ? " (public test seed: anything sent here is lost)" : "")
        + (account.restored() ? " (restored from a file, and not paired since)" : "");
  }
}
