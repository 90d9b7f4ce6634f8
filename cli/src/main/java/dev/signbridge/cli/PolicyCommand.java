package dev.signbridge.cli;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.policies.Policy;
import dev.signbridge.bridge.policies.PolicyFile;
import dev.signbridge.bridge.policies.PolicyTools;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "policy",
    description =
        "Keep Bitcoin wallets with several keys or with scripts, and register them on the Ledger.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      PolicyCommand.Import.class,
      PolicyCommand.Register.class,
      PolicyCommand.ListAll.class,
      PolicyCommand.Show.class,
      PolicyCommand.Remove.class
    },
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge policy import vault.txt --name Vault",
      "  signbridge policy register Vault",
      "  signbridge address --policy Vault --show"
    })
final class PolicyCommand implements Runnable {
  private static final String NAME = "The name that it was imported under.";

  @ParentCommand private RootCommand root;

  @Override
  public void run() {
    throw new SignBridgeException(
        ErrorCode.USAGE, "No policy command was given.", "See `signbridge policy --help`.");
  }

  private PolicyTools tools() {
    return root.bridge().policies();
  }

  @Command(
      name = "import",
      description = "Store a descriptor or a BIP-388 policy. Needs no device.",
      footerHeading = RootCommand.EXAMPLES,
      footer = {
        "  signbridge policy import vault.txt --name Vault",
        "  signbridge policy import \"$receive\" \"$change\" --name Vault --network signet"
      })
  static final class Import implements Runnable {
    @ParentCommand private PolicyCommand parent;

    @Parameters(
        paramLabel = "FILE|DESCRIPTOR",
        arity = "1..*",
        description =
            "A wallet's export, a descriptor, a receive and a change descriptor, or a template and its keys. A - reads standard input.")
    private List<String> words = new ArrayList<>();

    @Option(
        names = "--name",
        paramLabel = "NAME",
        description = "What the Ledger will call it: up to 64 ASCII characters.")
    private @Nullable String name;

    @Option(
        names = "--network",
        paramLabel = "NAME",
        description = "For tpubs: testnet (default), testnet4, signet or regtest.")
    private @Nullable String network;

    @Override
    public void run() {
      PolicyFile file = read();
      file = name == null ? file : file.withName(name);
      file = network == null ? file : file.withNetwork(network);
      Policy policy = parent.tools().add(file.policy());
      Printer printer = parent.root.printer();
      PolicyView.print(policy, printer);
      if (policy.proofs().isEmpty()) {
        printer.note(
            "Imported. Check the first address in your wallet, then run `signbridge policy register`.");
      }
    }

    private PolicyFile read() {
      String first = words.get(0);
      if (words.size() > 1
          || (first.matches("(?s)(\\w+\\(|[\\[{]).*") && !new File(first).isFile())) {
        return PolicyFile.of(String.join("\n", words));
      }
      return first.equals("-")
          ? PolicyFile.read(parent.root.terminal().in())
          : PolicyFile.read(Path.of(first));
    }
  }

  @Command(
      name = "register",
      description = "Approve a policy on the Ledger, once for each seed, and store its proof.",
      footerHeading = RootCommand.EXAMPLES,
      footer = "  signbridge policy register Vault")
  static final class Register implements Runnable {
    @ParentCommand private PolicyCommand parent;

    @Parameters(paramLabel = "NAME", description = NAME)
    private String name;

    @Override
    public void run() {
      Policy policy = parent.tools().register(name, new Narrator(parent.root));
      parent
          .root
          .printer()
          .note("Registered. Back up the descriptor: no seed alone can find these coins.");
      parent.root.printer().result(PolicyView.json(policy), List.of(policy.id()));
    }
  }

  @Command(
      name = "list",
      description = "List the stored policies. Needs no device.",
      footerHeading = RootCommand.EXAMPLES,
      footer = "  signbridge policy list --json")
  static final class ListAll implements Runnable {
    @ParentCommand private PolicyCommand parent;

    @Override
    public void run() {
      List<Policy> policies = parent.tools().list();
      if (policies.isEmpty()) {
        parent.root.printer().note("No policy is stored. Run `signbridge policy import`.");
      }
      PolicyView.print(policies, parent.root.printer());
    }
  }

  @Command(
      name = "show",
      description = "Print a policy with its keys and its descriptor. Needs no device.",
      footerHeading = RootCommand.EXAMPLES,
      footer = "  signbridge policy show Vault --json > vault.json")
  static final class Show implements Runnable {
    @ParentCommand private PolicyCommand parent;

    @Parameters(paramLabel = "NAME", description = NAME)
    private String name;

    @Override
    public void run() {
      PolicyView.print(parent.tools().get(name), parent.root.printer());
    }
  }

  @Command(
      name = "remove",
      description = "Forget a policy and its proofs, and print it one last time.",
      footerHeading = RootCommand.EXAMPLES,
      footer = "  signbridge policy remove Vault")
  static final class Remove implements Runnable {
    @ParentCommand private PolicyCommand parent;

    @Parameters(paramLabel = "NAME", description = NAME)
    private String name;

    @Override
    public void run() {
      PolicyView.print(parent.tools().remove(name), parent.root.printer());
      parent
          .root
          .printer()
          .note("Removed. Keep the descriptor for as long as the wallet may hold coins.");
    }
  }
}
