package dev.signbridge.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "forget",
    description = "Remove an account that was restored from a file, and print it. Needs no device.",
    footerHeading = RootCommand.EXAMPLES,
    footer = "  signbridge forget bc1q…")
final class ForgetCommand implements Runnable {
  @ParentCommand private RootCommand root;

  @Parameters(
      paramLabel = "ADDRESS",
      description = "The address that `signbridge accounts` lists for it.")
  private String address;

  @Override
  public void run() {
    AccountView.print(root.bridge().backups().forget(address.strip()), root.printer());
  }
}
