package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.Bytes;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.testsupport.EsploraStandIn;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PsbtCommandTest {
  private static final Path PAYMENT = Needs.checkout().resolve("examples/payment.psbt");

  @TempDir Path folder;
  private Shell shell;
  private Psbt signed;
  private String transaction;

  @BeforeEach
  void signTheExample() {
    shell = new Shell(folder.resolve("home"));
    JsonNode result = shell.run("sign", PAYMENT, "--json").json();
    signed = Psbt.parseBase64(result.path("psbt").asText());
    transaction = result.path("signedTransaction").asText();
  }

  @Test
  void halvesInDifferentFormsBecomeTheTransaction() throws IOException {
    Path first = Files.write(folder.resolve("first.psbt"), without(1).serialize().toArray());
    Path both = folder.resolve("both.psbt");
    shell.input(("\ufeff" + without(0).toBase64() + "\r\n").getBytes(UTF_16LE));

    assertThat(shell.run("psbt", "combine", first, "-", "--out", both).out()).isEmpty();
    assertThat(Psbt.parse(Bytes.copyOf(Files.readAllBytes(both)))).isEqualTo(signed);
    Shell.Outcome finalized = shell.run("psbt", "finalize", both, "--json");
    assertThat(finalized.json().path("complete").asBoolean()).isTrue();
    assertThat(shell.input(finalized.out()).run("psbt", "extract", "-").out().strip())
        .isEqualTo(transaction);
    assertThat(shell.run("psbt", "extract", both).out().strip()).isEqualTo(transaction);
  }

  @Test
  void errorsNameTheFileAndItsInput() throws IOException {
    Path good = saved("good.txt", signed);
    Path half = saved("half.txt", without(1));
    Bytes misplaced = signed.inputs().get(0).partialSignatures().values().iterator().next();
    Path bad =
        saved(
            "bad.txt",
            signed.updateInput(
                1,
                input ->
                    input.withPartialSignature(
                        input.partialSignatures().keySet().iterator().next(), misplaced)));
    Path other =
        saved(
            "other.txt",
            Psbt.create(
                signed
                    .inputs()
                    .get(0)
                    .previousTransaction()
                    .map(parent -> parent.withInputs(signed.unsignedTransaction().inputs()))
                    .orElseThrow()));
    Path junk = Files.writeString(folder.resolve("junk.txt"), "cafe");

    assertNames(
        shell.run("psbt", "finalize", half, "--json"),
        3,
        "psbt_incomplete",
        half + ": PSBT input 1");
    assertNames(
        shell.run("psbt", "extract", bad, "--json"), 3, "bad_signature", bad + ": PSBT input 1");
    assertNames(
        shell.run("psbt", "combine", good, bad, "--json"),
        3,
        "bad_signature",
        bad + ": PSBT input 1");
    assertNames(
        shell.run("psbt", "combine", bad, good, "--json"),
        3,
        "bad_signature",
        bad + ": PSBT input 1");
    assertNames(
        shell.run("psbt", "combine", good, other, "--json"), 3, "psbt_conflict", other.toString());
    assertNames(
        shell.run("psbt", "combine", good, junk, "--json"), 2, "invalid_psbt", junk.toString());
    assertNames(
        shell.run("psbt", "combine", good, folder.resolve("absent"), "--json"),
        2,
        "unreadable_input",
        "absent");
  }

  @Test
  void hydrateTakesFilesFirstAndTheRestFromEsplora() throws IOException {
    Path bare =
        saved("bare.txt", signed.updateInputs(input -> input.without(InputKey.NON_WITNESS_UTXO)));
    List<Transaction> parents =
        signed.inputs().stream().map(input -> input.previousTransaction().orElseThrow()).toList();
    Path first =
        Files.writeString(folder.resolve("parent.hex"), parents.get(0).serialize().toHex());

    try (EsploraStandIn esplora = new EsploraStandIn()) {
      esplora.serve(parents.get(1).txid(), parents.get(1).serialize().toHex());
      shell.set("BITCOIN_INDEXER_URL", esplora.url().toString());

      shell
          .run("psbt", "hydrate", bare, "--offline", "--json")
          .assertFailed(3, "previous_transaction_missing");
      assertThat(
              Psbt.parseBase64(
                  shell.run("psbt", "hydrate", bare, "--previous", first).out().strip()))
          .isEqualTo(signed);
    }
  }

  private static void assertNames(Shell.Outcome outcome, int status, String code, String name) {
    outcome.assertFailed(status, code);
    assertThat(outcome.json().at("/error/message").asText()).contains(name);
  }

  private Psbt without(int index) {
    return signed.updateInput(index, input -> input.without(InputKey.PARTIAL_SIG));
  }

  private Path saved(String name, Psbt psbt) throws IOException {
    return Files.writeString(folder.resolve(name), psbt.toBase64());
  }
}
