package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.internal.Json;
import dev.signbridge.testsupport.Loopback;
import dev.signbridge.testsupport.Needs;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CliTest {
  private static final Path EXAMPLE = Needs.checkout().resolve("examples/payment.psbt");

  @TempDir Path home;

  @ParameterizedTest
  @CsvSource({
    "--json, usage",
    "--json frobnicate, usage",
    "--json help frobnicate, usage",
    "sign --json, usage",
    "pair doge --json, usage",
    "pair eth --json --acount 1, unknown_argument",
    "pair eth --json --account one, usage",
    "pair eth --json --account -1, usage",
    "pair eth --json --account 1 --path m/44h/60h/0h/0/0, usage",
    "pair eth --json --path m/44x, invalid_path",
    "pair btc --json --network moon, usage",
    "pair btc --json --type p2pk, usage",
    "address btc --json --index -1, usage",
    "address tron --json --change, usage",
    "devices --json --device bluetooth, usage",
    "devices --json --device tcp:127.0.0.1, usage",
    "devices --json --device tcp:127.0.0.1:99999, usage"
  })
  void badUsageIsOneJsonError(String line, String code) {
    new Shell(home).run((Object[]) line.split(" ", -1)).assertFailed(2, code);
  }

  @Test
  void sharedOptionsWorkBeforeAndAfterTheCommand() {
    Shell shell = new Shell(home).set("SIGNBRIDGE_DEVICE", "tcp:127.0.0.1:" + Loopback.freePort());
    shell.run("sign", EXAMPLE, "--json").assertFailed(5, "device_absent");
    Shell.Outcome before = shell.run("--json", "--device", "virtual", "sign", EXAMPLE);
    assertThat(before.status()).isZero();
    assertThat(shell.run("sign", EXAMPLE, "--device=virtual", "--json")).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"devices", "pair", "accounts", "address", "review", "sign", "doctor"})
  void everyCommandHasHelpWithExamples(String command) {
    Shell.Outcome help = new Shell(home).run(command, "--help");
    assertThat(help.status()).isZero();
    assertThat(help.out()).contains("Examples:", "  signbridge ");
    assertThat(new Shell(home).run("help", command)).isEqualTo(help);
  }

  @Test
  void stackTraceNeedsDebug() {
    assertThat(new Shell(home).run("review", "nothing").err()).doesNotContain("\tat ");
    assertThat(new Shell(home).run("review", "nothing", "--debug").err()).contains("\tat ");
  }

  @Test
  void colourIsOnlyForATerminal() {
    Shell shell = new Shell(home).atTerminal(Terminal.Channel.ERR);
    assertThat(shell.run("review", EXAMPLE).out()).doesNotContain("\033");
    shell.atTerminal(Terminal.Channel.OUT);
    assertThat(shell.run("review", EXAMPLE).out()).contains("\033[");
    assertThat(shell.run("review", EXAMPLE, "--json").toString()).doesNotContain("\033");
    assertThat(shell.set("NO_COLOR", "1").run("review", EXAMPLE).out()).doesNotContain("\033");
  }

  @Test
  void argumentCannotForgeALine() {
    String err = new Shell(home).run("review", "x\nSigned and verified\033[2J").err();
    assertThat(err).doesNotContain("\033").doesNotContain("\nSigned");
  }

  @Test
  void signalWhileTheDeviceWaitsReleasesItAndSaysSo() throws Exception {
    try (ServerSocket silentDevice = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      silentDevice.setSoTimeout(120_000);
      Process command =
          new ProcessBuilder(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-cp",
                  System.getProperty("java.class.path"),
                  Main.class.getName(),
                  "sign",
                  EXAMPLE.toString(),
                  "--json",
                  "--out=" + home.resolve("signed.hex"),
                  "--home=" + home,
                  "--device=tcp:127.0.0.1:" + silentDevice.getLocalPort())
              .start();
      try (Socket link = silentDevice.accept()) {
        assertThat(link.getInputStream().readNBytes(9)).hasSize(9);
        command.toHandle().destroy();
        String out = new String(command.getInputStream().readAllBytes(), UTF_8);
        assertThat(Json.parse(out).at("/error/code").asText()).isEqualTo("interrupted");
        assertThat(command.waitFor()).isGreaterThan(128);
        assertThat(home).isEmptyDirectory();
      } finally {
        command.destroyForcibly();
      }
    }
  }
}
