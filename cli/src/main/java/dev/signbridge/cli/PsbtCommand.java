package dev.signbridge.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.bridge.internal.bitcoin.PsbtFiles;
import dev.signbridge.bridge.psbt.PsbtTools;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Transaction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "psbt",
    description = "Combine, hydrate, finalize and extract PSBTs. Needs no device.",
    subcommands = {
      PsbtCommand.Combine.class,
      PsbtCommand.Hydrate.class,
      PsbtCommand.Finalize.class,
      PsbtCommand.Extract.class
    },
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = RootCommand.EXAMPLES,
    footer = "  signbridge psbt combine alice.psbt bob.psbt | signbridge psbt extract -")
final class PsbtCommand implements Runnable {
  private static final String FILE =
      "A PSBT as binary, hex, base64 or JSON. A - reads standard input.";

  @ParentCommand private RootCommand root;

  @Override
  public void run() {
    throw new SignBridgeException(
        ErrorCode.USAGE,
        "No PSBT command was given.",
        "Add combine, hydrate, finalize or extract.");
  }

  /** Reads its PSBTs, and prints or saves one result. */
  abstract static class Step implements Runnable {
    @ParentCommand private PsbtCommand parent;

    @Option(
        names = "--out",
        paramLabel = "FILE",
        description =
            "Write the result here. A name in .psbt gets the binary PSBT, and one in .json the JSON.")
    private @Nullable Path out;

    abstract Psbt apply(PsbtTools tools);

    /** Returns the key of the JSON that is printed without --json. */
    String printed() {
      return "psbt";
    }

    @Override
    public final void run() {
      Optional<OutputFile> target = OutputFile.named(out);
      Psbt psbt = apply(parent.root.bridge().psbts());
      ObjectNode document =
          Json.object().put("psbt", psbt.toBase64()).put("complete", psbt.isFinalized());
      if (psbt.isFinalized()) {
        Transaction signed = psbt.extract();
        document.put("txid", signed.txid()).put("signedTransaction", signed.serialize().toHex());
      }
      parent.root.printer().deliver(document, document.get(printed()).asText(), target);
    }

    /** Reads a file and works on it, so that any failure names the file. */
    final Psbt with(Path file, PsbtTools tools, UnaryOperator<Psbt> work) {
      return PsbtFiles.naming(
          name(file),
          () ->
              work.apply(
                  tools.read(
                      isStandardInput(file)
                          ? TransactionFile.read(parent.root.terminal().in())
                          : TransactionFile.read(file))));
    }

    static String name(Path file) {
      return isStandardInput(file) ? "Standard input" : file.toString();
    }

    private static boolean isStandardInput(Path file) {
      return file.toString().equals("-");
    }
  }

  @Command(
      name = "combine",
      description = "Merge the signatures of several copies of one PSBT, and verify them.",
      footerHeading = RootCommand.EXAMPLES,
      footer = "  signbridge psbt combine alice.psbt bob.psbt --out both.psbt")
  static final class Combine extends Step {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = FILE)
    private List<Path> files = new ArrayList<>();

    @Override
    Psbt apply(PsbtTools tools) {
      Map<String, Psbt> parts = new LinkedHashMap<>();
      files.forEach(
          file -> parts.computeIfAbsent(name(file), name -> with(file, tools, psbt -> psbt)));
      return tools.combine(parts);
    }
  }

  @Command(
      name = "hydrate",
      description =
          "Attach the previous transactions that a PSBT lacks, from files or from Esplora, which learns their txids.",
      footerHeading = RootCommand.EXAMPLES,
      footer = {
        "  signbridge psbt hydrate payment.psbt --out full.psbt",
        "  signbridge psbt hydrate payment.psbt --previous parent.hex --offline"
      })
  static final class Hydrate extends Step {
    @Parameters(paramLabel = "FILE", description = FILE)
    private Path file;

    @Option(
        names = "--previous",
        paramLabel = "FILE",
        description = "A raw previous transaction. May be repeated.")
    private List<Path> previous = new ArrayList<>();

    @Option(
        names = "--offline",
        description = "Fail if --previous is not enough, and ask no service.")
    private boolean offline;

    @Option(
        names = "--network",
        completionCandidates = Choices.Networks.class,
        paramLabel = "NAME",
        description = "Whose Esplora to ask. Default: the network of the PSBT's keys.")
    private @Nullable String network;

    @Override
    Psbt apply(PsbtTools tools) {
      AccountChoice any = AccountChoice.defaults();
      SignOptions options =
          SignOptions.defaults()
              .withHydrate(!offline)
              .withAccount(network == null ? any : any.withNetwork(network))
              .withPreviousTransactions(previous.stream().map(Hydrate::transaction).toList());
      return with(file, tools, psbt -> tools.hydrate(psbt, options));
    }

    private static Bytes transaction(Path file) {
      return PsbtFiles.naming(
          file.toString(), () -> Transaction.parse(TransactionFile.read(file).bytes()).serialize());
    }
  }

  @Command(
      name = "finalize",
      description = "Verify the signatures, and turn them into final scripts and witnesses.",
      footerHeading = RootCommand.EXAMPLES,
      footer = "  signbridge psbt finalize both.psbt --out final.psbt")
  static final class Finalize extends Step {
    @Parameters(paramLabel = "FILE", description = FILE)
    private Path file;

    @Override
    Psbt apply(PsbtTools tools) {
      return with(file, tools, tools::finalizeInputs);
    }
  }

  @Command(
      name = "extract",
      description =
          "Print the transaction to broadcast, in hex. It first finalizes what is not yet final.",
      footerHeading = RootCommand.EXAMPLES,
      footer = "  signbridge psbt extract final.psbt")
  static final class Extract extends Step {
    @Parameters(paramLabel = "FILE", description = FILE)
    private Path file;

    @Override
    Psbt apply(PsbtTools tools) {
      return with(file, tools, tools::finalizeInputs);
    }

    @Override
    String printed() {
      return "signedTransaction";
    }
  }
}
