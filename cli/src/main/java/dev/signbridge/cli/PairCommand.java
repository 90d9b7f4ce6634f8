package dev.signbridge.cli;

import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.ChainFamily;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "pair",
    description = "Read an account's public keys from the Ledger and store them.",
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge pair btc --show",
      "  signbridge pair btc --network signet",
      "  signbridge pair eth --account 1"
    })
final class PairCommand implements Runnable {
  @ParentCommand private RootCommand root;
  @Mixin private AccountOptions account;

  @Parameters(
      paramLabel = "CHAIN",
      completionCandidates = Choices.Chains.class,
      description = "btc, eth or tron.")
  private String chain;

  @Option(
      names = "--show",
      description = "Store the account only once you confirm its address on the Ledger.")
  private boolean show;

  @Override
  public void run() {
    List<Account> paired =
        root.bridge().pair(ChainFamily.parse(chain), account.choice(), show, new Narrator(root));
    AccountView.print(paired, root.printer());
  }
}
