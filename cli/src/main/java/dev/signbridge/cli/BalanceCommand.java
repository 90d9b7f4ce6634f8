package dev.signbridge.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.ParentCommand;

@Command(name = "balance", description = "TODO")
final class BalanceCommand implements Runnable {
  @ParentCommand RootCommand root;

  @Override
  public void run() {}
}
