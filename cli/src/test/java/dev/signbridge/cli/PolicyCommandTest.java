package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.Json;
import dev.signbridge.ledger.btc.internal.descriptor.Checksum;
import dev.signbridge.virtual.internal.SeedKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bitcoinj.base.BitcoinNetwork;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyCommandTest {
  private static final String MULTIPATH =
      "wsh(sortedmulti(2,%s/<0;1>/*,%s/<0;1>/*))".formatted(key("f5acc2fd", 0), key("0BADC0DE", 1));
  private static final String RECEIVE = Checksum.add(MULTIPATH.replace("<0;1>", "0"));
  private static final String CHANGE = Checksum.add(MULTIPATH.replace("<0;1>", "1"));

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = new Shell(folder.resolve("home"));
  }

  @Test
  void eachWalletsExportIsTheSamePolicy() throws IOException {
    String id =
        shell
            .run("policy", "import", RECEIVE, CHANGE, "--name", "Vault", "--json")
            .json()
            .path("id")
            .asText();
    assertThat(id).hasSize(64);
    for (String export :
        List.of(
            "# Receive and change descriptor (BIP389):\r\n%s\r\n\r\n# Receive descriptor (Bitcoin Core):\r\n%s\r\n%s\r\n"
                .formatted(Checksum.add(MULTIPATH), RECEIVE, CHANGE),
            "{\"wallet_name\":\"w\",\"descriptors\":[{\"desc\":\"%s\",\"active\":true,\"internal\":true},{\"desc\":\"addr(x)\",\"active\":false},{\"desc\":\"%s\",\"active\":true}]}"
                .formatted(CHANGE, RECEIVE),
            "{\"label\":\"w\",\"blockheight\":1,\"descriptor\":\"%s\"}".formatted(RECEIVE),
            "# Receive and change descriptor:\n%s\n\n\n# Receive descriptor:\n%s\n\n# Change descriptor:\n%s\n"
                .formatted(Checksum.add(MULTIPATH), RECEIVE, CHANGE),
            "{\"name\":\"w\",\"recv_descriptor\":\"%s\",\"change_descriptor\":\"%s\",\"keys\":[{}],\"labels\":{}}"
                .formatted(RECEIVE, CHANGE),
            "{\"network\":\"bitcoin\",\"accounts\":[{\"descriptor\":\"%s\"}]}".formatted(MULTIPATH),
            "wsh(sortedmulti(2,@0/**,@1/**))\n%s\n%s"
                .formatted(key("f5acc2fd", 0), key("0badc0de", 1)))) {
      Path file = Files.writeString(folder.resolve("wallet.txt"), export);
      assertThat(
              shell
                  .run("policy", "import", file, "--name", "Vault", "--json")
                  .json()
                  .path("id")
                  .asText())
          .as(export)
          .isEqualTo(id);
    }
  }

  @Test
  void aPolicyIsRegisteredOnceAndItsProofTravelsWithItsName() {
    shell.run("policy", "import", MULTIPATH, "--name", "Vault");
    shell
        .run("address", "--policy", "Vault", "--show", "--json")
        .assertFailed(3, "policy_not_registered");
    assertThat(shell.run("policy", "register", "Vault").err())
        .contains("Our key@0", "Their key@1", "test seed");
    assertThat(shell.run("policy", "register", "Vault").err()).contains("already");
    String saved = shell.run("policy", "remove", "Vault", "--json").out();
    shell.run("policy", "show", "Vault", "--json").assertFailed(2, "policy_unknown");

    shell.input(saved).run("policy", "import", "-");
    shell.input(saved).run("policy", "import", "-", "--name", "Renamed");
    assertThat(shell.run("policy", "list").out())
        .containsPattern("Renamed .* not registered")
        .containsPattern("Vault .* by f5acc2fd");
    assertThat(shell.run("address", "--policy", "Vault", "--show").out().strip())
        .isEqualTo(Json.parse(saved).path("firstAddress").asText());
  }

  @Test
  void whatCannotBeStoredSaysWhy() {
    shell.run("policy", "import", MULTIPATH, "--json").assertFailed(2, "missing_argument");
    shell
        .run("policy", "import", RECEIVE.replace("(2,", "(1,"), "--name", "V", "--json")
        .assertFailed(2, "invalid_policy");
    shell
        .run("policy", "import", MULTIPATH, "--name", "V", "--network", "signet", "--json")
        .assertFailed(2, "wrong_network");
    String musig = "tr(musig(%s,%s)/<0;1>/*)".formatted(key("f5acc2fd", 0), key("0badc0de", 1));
    shell
        .run("policy", "import", musig, "--name", "V", "--json")
        .assertFailed(3, "unsupported_policy");
    shell.run("policy", "import", MULTIPATH, "--name", "V");
    shell
        .run("policy", "import", MULTIPATH.replace("(2,", "(1,"), "--name", "V", "--json")
        .assertFailed(2, "policy_exists");
  }

  @Test
  void theOriginsThatBip380CallsInvalidAreFaultsOfThePolicy() {
    for (String origin :
        List.of(
            "deadbeef/0h/0h/0h/*",
            "deadbeef/0h/0h/0h/",
            "deadbef/0h/0h/0h",
            "deadbeeef/0h/0h/0h",
            "deadbeef/0f/0f/0f",
            "deadbeef/-0/-0/-0",
            "aaaaaaaa][aaaaaaaa",
            "gaaaaaaa")) {
      shell
          .run(
              "policy",
              "import",
              MULTIPATH.replace("f5acc2fd/48h/0h/0h/2h", origin),
              "--name",
              "V",
              "--json")
          .assertFailed(2, "invalid_policy");
    }
  }

  @Test
  void aNameThatTheDeviceCannotShowCanBeReplaced() {
    String export = "{\"label\":\"Tr\\u00e9sor\",\"descriptor\":\"%s\"}".formatted(RECEIVE);
    assertThat(shell.input(export).run("policy", "import", "-").err()).contains("--name");
    assertThat(shell.input(export).run("policy", "import", "-", "--name", "Tresor").out())
        .contains("Tresor");
  }

  @Test
  void registeringSaysWhenACosignerHoldsTheTaprootKeyPath() {
    String template = "tr(@0/**,pk(@1/**))";
    shell.run(
        "policy", "import", template, key("0badc0de", 1), key("f5acc2fd", 0), "--name", "Theirs");
    shell.run(
        "policy", "import", template, key("f5acc2fd", 0), key("0badc0de", 1), "--name", "Ours");
    assertThat(shell.run("policy", "register", "Theirs").err()).contains("spend alone");
    assertThat(shell.run("policy", "register", "Ours").err())
        .contains("Our key@0")
        .doesNotContain("spend alone");
  }

  private static String key(String fingerprint, int account) {
    String steps = "/48h/0h/%dh/2h".formatted(account);
    return "[%s%s]%s"
        .formatted(
            fingerprint,
            steps,
            SeedKeys.at(KeyPath.parse("m" + steps)).serializePubB58(BitcoinNetwork.MAINNET));
  }
}
