package dev.signbridge.cli;

import dev.signbridge.bridge.Account;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "accounts",
    description = "List the paired accounts. Needs no device.",
    footerHeading = RootCommand.EXAMPLES,
    footer = "  signbridge accounts --json")
final class AccountsCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Override
  public void run() {
    List<Account> accounts = root.bridge().accounts();
    if (accounts.isEmpty()) {
      root.printer().note("No account is paired. Run `signbridge pair btc`, `eth` or `tron`.");
    }
    AccountView.print(accounts, root.printer());
  }
}
