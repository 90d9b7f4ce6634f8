package dev.signbridge.distribution;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.testsupport.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The completions in real shells, and the man pages in a real formatter. */
class GeneratedFilesTest {
  /** A line up to the Tab, and its last word afterwards. */
  private static final List<Map.Entry<String, String>> COMPLETED =
      List.of(
          Map.entry("doc", "doctor"),
          Map.entry("--device virtual --json doc", "doctor"),
          Map.entry("--home sign doc", "doctor"),
          Map.entry("help doc", "doctor"),
          Map.entry("hwi -t ledger --chain reg", "regtest"),
          Map.entry("hwi -f f5acc2fd getdesc", "getdescriptors"),
          Map.entry("hwi getkeypool --nok", "--nokeypool"),
          Map.entry("address tr", "tron"),
          Map.entry("address --account 1 tr", "tron"),
          Map.entry("address btc --q", "--qr"),
          Map.entry("address btc --type tap", "taproot"),
          Map.entry("address btc --type=tap", "--type=taproot"),
          Map.entry("--device=virtual:permissive address --netw", "--network"),
          Map.entry("sign --device virtual:pe", "virtual:permissive"),
          Map.entry("sign pay", "payment.psbt"),
          Map.entry("sign payment.psbt --out pay", "payment.psbt"),
          Map.entry("prepare btc_se", "btc_send"),
          Map.entry("prepare btc_send --amo", "--amount"),
          Map.entry("prepare btc_send --deb", "--debug"),
          Map.entry("psbt comb", "combine"),
          Map.entry("psbt combine payment.psbt pay", "payment.psbt"),
          Map.entry("get_btc_bal", "get_btc_balance"));

  /** Lines after which nothing fits. */
  private static final List<String> LEFT_ALONE =
      List.of(
          "doctor pay",
          "address btc tr",
          "sign --account pay",
          "accounts --q",
          "hwi --js",
          "hwi signtx --js");

  @TempDir static Path share;

  @BeforeAll
  static void generate() throws IOException {
    GeneratedFiles.writeShare(share, "1.2.3", LocalDate.of(2026, 1, 1));
    Files.createFile(share.resolve("payment.psbt"));
  }

  @Test
  void bashCompletes() throws IOException {
    String setUp = ". bash-completion/completions/signbridge";

    assertTyped(setUp, Needs.program("bash", "bash").toString(), "--norc", "-i");
  }

  @Test
  void zshCompletes() throws IOException {
    String setUp = "fpath=($PWD/zsh/site-functions $fpath); autoload compinit; compinit -uD";
    // Zsh edits lines only on a terminal.
    String onTerminal =
        "zmodload zsh/zpty; zpty shell zsh -f -i; zpty -w shell \"$(cat)\"; zpty -r shell";

    assertTyped(setUp, Needs.program("zsh", "zsh").toString(), "-fc", onTerminal);
  }

  @Test
  void fishCompletes() throws IOException {
    String script =
        lines()
            .map(
                line ->
                    "echo (complete -C 'signbridge %s' | string split -f1 \\t)\n".formatted(line))
            .collect(
                joining(
                    "",
                    "function signbridge; end; source fish/vendor_completions.d/signbridge.fish\n",
                    ""));

    Ran ran = run(script, Needs.program("fish", "fish").toString(), "--no-config");

    assertThat(ran.err()).isEmpty();
    assertThat(ran.out().lines())
        .containsExactlyElementsOf(
            Stream.concat(
                    COMPLETED.stream().map(Map.Entry::getValue),
                    LEFT_ALONE.stream().map(line -> ""))
                .toList());
  }

  @Test
  void everyToolHasAManPage() {
    assertThat(Catalogue.tools())
        .isNotEmpty()
        .allSatisfy(
            tool ->
                assertThat(page("signbridge-" + tool.name().replaceFirst("^prepare_", "prepare-")))
                    .exists());
  }

  @Test
  void manPagesAreWellFormed() throws IOException {
    Needs.program("mandoc", "mandoc");

    assertThat(run("", "sh", "-c", "mandoc -Tlint -Wwarning man/man1/*.1"))
        .isEqualTo(new Ran(0, "", ""));
  }

  @Test
  void aManPageReadsAsTheHelpDoes() throws IOException {
    String mandoc = Needs.program("mandoc", "mandoc").toString();
    Map<String, String> utf8 = Map.of("LC_ALL", "C.UTF-8");

    Ran ran =
        Ran.of(
            share,
            utf8,
            "",
            List.of(
                mandoc,
                "-Tutf8",
                page("signbridge").toString(),
                page("signbridge-address").toString()));

    assertThat(ran.out().replaceAll(".\b", "").replaceAll("\\s+", " "))
        .contains(
            "signbridge send \"$(signbridge prepare btc_send --to bc1q… --amount 0.01)\"",
            "4 declined on the device",
            "signbridge address [OPTIONS] [CHAIN]",
            "--qr Also draw the address as a QR code.",
            "--device DEVICE usb (default)");
  }

  @Test
  void textCannotBecomeARoffRequest() {
    assertThat(ManPage.escape(".so \\fB m/84'")).isEqualTo("\\&.so \\efB m/84\\(aq");
  }

  @Test
  void theUdevRuleIsTheManuals() throws IOException {
    assertThat(Files.readString(Needs.checkout().resolve("docs/devices.md")))
        .contains("'" + Files.readString(share.resolve("udev/20-ledger.rules")).strip() + "'");
  }

  /** Types each line with a Tab, at a shell whose {@code signbridge} notes its last word. */
  private static void assertTyped(String setUp, String... shell) throws IOException {
    Path noted = Files.createTempFile(share, "noted", null);
    String start =
        "%s\nsignbridge() { echo \"${@: -1}\" >>%s; }\n".formatted(setUp, noted.getFileName());

    run(
        lines().map(line -> "signbridge " + line + "\t\n").collect(joining("", start, "exit\n")),
        shell);

    assertThat(Files.readAllLines(noted))
        .containsExactlyElementsOf(
            Stream.concat(
                    COMPLETED.stream().map(Map.Entry::getValue),
                    LEFT_ALONE.stream().map(line -> line.replaceFirst(".* ", "")))
                .toList());
  }

  private static Stream<String> lines() {
    return Stream.concat(COMPLETED.stream().map(Map.Entry::getKey), LEFT_ALONE.stream());
  }

  private static Path page(String name) {
    return share.resolve("man/man1/" + name + ".1");
  }

  private static Ran run(String input, String... command) throws IOException {
    return Ran.of(share, Map.of("TERM", "xterm", "LC_ALL", "C.UTF-8"), input, List.of(command));
  }
}
