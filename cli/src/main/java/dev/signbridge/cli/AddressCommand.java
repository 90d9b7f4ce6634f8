package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.SignBridge;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "address",
    description =
        "Print an address of a paired account, or ask the Ledger for one that is not paired.",
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge address btc --type taproot --index 5 --show",
      "  signbridge address eth --account 1 --qr"
    })
final class AddressCommand implements Runnable {
  @ParentCommand private RootCommand root;
  @Mixin private AccountOptions account;

  @Parameters(
      paramLabel = "CHAIN",
      completionCandidates = Choices.Chains.class,
      description = "btc, eth or tron.")
  private String chain;

  @Option(
      names = "--index",
      paramLabel = "N",
      description = "Bitcoin: the address's number, from 0.")
  private int index;

  @Option(names = "--change", description = "Bitcoin: take it from the change branch.")
  private boolean change;

  @Option(names = "--show", description = "Confirm the address on the Ledger.")
  private boolean show;

  @Option(names = "--qr", description = "Also draw the address as a QR code.")
  private boolean qr;

  @Override
  public void run() {
    SignBridge bridge = root.bridge();
    Narrator narrator = new Narrator(root);
    Account chosen = bridge.account(ChainFamily.parse(chain), account.choice(), narrator);
    Address address = bridge.address(chosen, change, index);
    if (show) {
      bridge.show(address, narrator);
    }
    root.printer().note(address.path() + AccountView.label(chosen));
    if (chosen.restored() && !show) {
      root.printer()
          .note(
              "Only a backup vouches for this address. Confirm it with --show before you receive on it.");
    }
    ObjectNode document =
        AccountView.json(chosen)
            .put("path", address.path().toString().substring("m/".length()))
            .put("address", address.text())
            .put("confirmedOnDevice", show);
    if (qr) {
      root.printer().qrCode(address.text());
    }
    root.printer().result(document, List.of(address.text()));
  }
}
