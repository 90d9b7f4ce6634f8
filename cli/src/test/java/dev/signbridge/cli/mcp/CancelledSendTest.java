package dev.signbridge.cli.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.base.internal.Pause;
import dev.signbridge.cli.Main;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.McpClient;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 2, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CancelledSendTest {
  private static final String PAYEE = "0x5aAeb6053F3E94C9b9A09f33669435E7Ef1BeAed";

  @Test
  void lateApprovalSendsNothing_andTheHandleCanBeSentAgain(@TempDir Path home) throws IOException {
    try (Anvil anvil = Anvil.start(1);
        SlowLedger ledger = new SlowLedger();
        McpClient client =
            McpClient.connect(
                Map.of("ETHEREUM_RPC_URL", anvil.url().toString()),
                Main.class,
                "mcp",
                "--home",
                home.toString(),
                "--device",
                ledger.name())) {
      anvil.setBalance(
          client.call("pair_ledger_eth", "{}").json().get("address").asText(),
          BigInteger.TEN.pow(19));
      JsonNode handle =
          client
              .call("prepare_native_send", "{'to': '" + PAYEE + "', 'amount': '1'}")
              .json()
              .get("handle");
      String send = "{'handle': %s, 'confirmed': true}".formatted(handle);

      McpClient.Call first = client.start("send_transaction", send);
      ledger.awaitPrompt();
      assertThat(first.nextProgress().get("message").asText()).isNotBlank();
      assertThat(state(client, handle)).isEqualTo("signing");
      first.cancel();
      while (state(client, handle).equals("signing")) {
        Pause.forMillis(50);
      }
      ledger.approve();
      assertThat(state(client, handle)).isEqualTo("prepared");
      assertThat(anvil.balance(PAYEE)).isZero();

      McpClient.Call second = client.start("send_transaction", send);
      ledger.awaitPrompt();
      ledger.approve();
      McpClient.Reply sent = second.reply();
      anvil.call("evm_mine");
      assertThat(sent.json().get("state").asText()).isEqualTo("broadcast");
      assertThat(sent.texts()).hasSize(2).last().asString().contains(PAYEE);
      assertThat(anvil.balance(PAYEE)).isEqualTo(BigInteger.TEN.pow(18));
    }
  }

  private static String state(McpClient client, JsonNode handle) {
    return client
        .call("get_tx_verification", "{'handle': %s}".formatted(handle))
        .json()
        .get("state")
        .asText();
  }
}
