package dev.signbridge.cli;

import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.verify.Review;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "sign",
    description = {
      "Review a transaction or typed data, sign it on the Ledger and check the signatures.",
      "The review goes to stderr. Stdout gets the signed transaction in hex, or the PSBT in base64 while it lacks signatures, or the signature of typed data."
    },
    footerHeading = RootCommand.EXAMPLES,
    footer = {
      "  signbridge --device virtual sign examples/payment.psbt",
      "  signbridge sign payment.psbt --hydrate --out signed.psbt",
      "  signbridge sign call.json --account 1 --accept-risk --json"
    })
final class SignCommand implements Runnable {
  @ParentCommand private RootCommand root;
  @Mixin private TransactionOptions transaction;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write the result here. A name in .psbt gets the binary PSBT, and one in .json the JSON.")
  private @Nullable Path out;

  @Option(
      names = "--accept-risk",
      description = "Sign even if the device does not show the transaction clearly, or warns.")
  private boolean acceptRisk;

  @Override
  public void run() {
    Optional<OutputFile> target = OutputFile.named(out);
    SignResult result = sign();

    Printer printer = root.printer();
    result
        .unsignedInputs()
        .forEach(
            (index, reason) ->
                printer.note(
                    "Input %d was not signed: %s".formatted(index, SafeText.escape(reason))));
    printer.note(
        result.signedTransaction().isPresent()
            ? "Signed and verified, not broadcast. Txid: " + result.txid().orElseThrow()
            : "Signed and verified."
                + (result.psbt().isPresent() ? " " + whatIsMissing(result.review()) : ""));
    printer.deliver(ReviewJson.of(result), text(result), target);
  }

  private static String whatIsMissing(Review review) {
    return review.notices().stream()
        .filter(notice -> notice.code().equals(Review.INCOMPLETE))
        .map(notice -> SafeText.escape(notice.message()))
        .reduce((one, other) -> one + " " + other)
        .orElse("The PSBT still lacks other signatures.");
  }

  private SignResult sign() {
    Narrator narrator = new Narrator(root, transaction.readsStandardInput());
    return transaction
        .handle()
        .map(handle -> root.bridge().handles().sign(handle, acceptRisk, narrator))
        .orElseGet(
            () ->
                root.bridge()
                    .sign(
                        transaction.read(root.terminal()),
                        transaction.options().withAcceptRisk(acceptRisk),
                        narrator));
  }

  private static String text(SignResult result) {
    return result.signedTransaction().or(result::psbt).or(result::signature).orElseThrow();
  }
}
