package dev.signbridge.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.testsupport.Loopback;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReviewCommandTest {
  @TempDir Path home;

  private static ObjectNode payment(String to) {
    return Json.object()
        .put("chainId", 1)
        .put("nonce", 0)
        .put("gas", 21_000)
        .put("gasPrice", 1)
        .put("value", 1)
        .put("to", to);
  }

  @Test
  void paymentToTheTestSeedIsLabelled() {
    Shell shell = new Shell(home).input(payment(TestSeed.FIRST_EVM_ADDRESS).toString());
    assertThat(shell.run("review", "-", "--json").json().get("notices").findValuesAsText("code"))
        .containsExactly("test-seed-recipient");
  }

  @Test
  void zeroSignatureMeansUnsigned() {
    ObjectNode plain = payment(TestSeed.FIRST_EVM_ADDRESS);
    String expected = new Shell(home).input(plain.toString()).run("review", "-").out();
    Shell blank =
        new Shell(home).input(plain.put("v", "0x0").put("r", "0x0").put("s", "0x0").toString());
    assertThat(blank.run("review", "-").out()).isNotEmpty().isEqualTo(expected);
    blank
        .input(plain.put("s", "0x1").toString())
        .run("review", "-", "--json")
        .assertFailed(2, "already_signed");
  }

  @Test
  void networkOptionIsNeverIgnored() {
    new Shell(home)
        .input(payment(TestSeed.FIRST_EVM_ADDRESS).toString())
        .run("review", "-", "--network", "polygon", "--json")
        .assertFailed(2, "usage");
  }

  @Test
  void refusalIsPredictedBeforeTheDeviceIsLookedFor() {
    String transferWithEther =
        payment("0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48")
            .put("data", "0xa9059cbb" + "0".repeat(63) + "1" + "0".repeat(63) + "1")
            .toString();
    Shell shell =
        new Shell(home)
            .input(transferWithEther)
            .set("SIGNBRIDGE_DEVICE", "tcp:127.0.0.1:" + Loopback.freePort());
    shell.run("review", "-", "--json").assertFailed(3, "device_would_refuse");
    shell.run("sign", "-", "--json").assertFailed(3, "device_would_refuse");
  }
}
