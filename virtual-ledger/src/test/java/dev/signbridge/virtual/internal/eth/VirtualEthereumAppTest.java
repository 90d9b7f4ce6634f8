package dev.signbridge.virtual.internal.eth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.virtual.VirtualLedger;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class VirtualEthereumAppTest {
  @Test
  void damagedCommandsGetAStatusWordAndNeverAnException() {
    List<Bytes> commands =
        FirmwareVectors.cases("ethereum").stream()
            .flatMap(vector -> vector.get("transcript").valueStream())
            .map(exchange -> Bytes.parseHex(exchange.get(0).asText()))
            .toList();
    Random random = new Random(1);
    Set<Integer> statuses = new HashSet<>();
    try (Transport link =
        VirtualLedger.permissive().openApp("Ethereum").declining(true).connect()) {
      for (int i = 0; i < 5_000; i++) {
        byte[] command = commands.get(i % commands.size()).toArray();
        command[1 + random.nextInt(Math.min(70, command.length - 1))] = (byte) random.nextInt(256);
        statuses.add(Reply.read(link.exchange(Bytes.copyOf(command))).status());
      }
    }
    assertThat(statuses).contains(StatusWord.OK, StatusWord.DECLINED, StatusWord.INVALID_DATA);
  }
}
