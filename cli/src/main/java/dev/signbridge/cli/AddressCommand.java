package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.Account;
import dev.signbridge.bridge.Address;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.policies.Policy;
import dev.signbridge.bridge.policies.PolicyTools;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
      "  signbridge address --policy Vault --index 3 --show",
      "  signbridge address eth --account 1 --qr"
    })
final class AddressCommand implements Runnable {
  @ParentCommand private RootCommand root;
  @Mixin private AccountOptions account;

  @Parameters(
      paramLabel = "CHAIN",
      arity = "0..1",
      completionCandidates = Choices.Chains.class,
      description = "btc, eth or tron.")
  private @Nullable String chain;

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      description = "Take it from a wallet policy, in place of CHAIN.")
  private @Nullable String policyName;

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
    if (policyName != null) {
      ofPolicy(policyName);
    } else if (chain != null) {
      ofAccount(chain);
    } else {
      throw new SignBridgeException(
          ErrorCode.USAGE,
          "Missing required parameter: 'CHAIN'.",
          "Give btc, eth or tron, or --policy NAME.");
    }
  }

  private void ofPolicy(String name) {
    if (account.isGiven() || (chain != null && ChainFamily.parse(chain) != ChainFamily.BITCOIN)) {
      throw new SignBridgeException(
          ErrorCode.CONFLICTING_ARGUMENTS,
          "A wallet policy has its chain, network and keys fixed.",
          "Leave out the options that choose them.");
    }
    PolicyTools policies = root.bridge().policies();
    Policy policy = policies.get(name);
    String address =
        show
            ? policies.show(policy, change, index, new Narrator(root))
            : policy.address(change, index);
    root.printer()
        .note(
            "%s, %s address %d%s"
                .formatted(
                    policy.name(), change ? "change" : "receive", index, PolicyView.label(policy)));
    print(
        Json.object()
            .put("policy", policy.name())
            .put("network", policy.network())
            .put("change", change)
            .put("index", index)
            .put("testSeed", policy.hasTestSeedKey()),
        address);
  }

  private void ofAccount(String chain) {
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
    print(
        AccountView.json(chosen).put("path", address.path().toString().substring("m/".length())),
        address.text());
  }

  private void print(ObjectNode owner, String address) {
    if (qr) {
      root.printer().qrCode(address);
    }
    root.printer()
        .result(owner.put("address", address).put("confirmedOnDevice", show), List.of(address));
  }
}
