package dev.signbridge.virtual.internal.btc;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.virtual.VirtualLedger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Plays the host's side of a recording made with Ledger's own client on the real app. */
class BitcoinTranscriptTest {
  private final JsonNode transcript =
      FirmwareVectors.named("bitcoin", "segwit payment without previous transactions")
          .get("transcript");
  private final VirtualLedger ledger = VirtualLedger.withFactorySettings().openApp("Bitcoin");
  private final Transport link = ledger.connect();

  @Test
  void repliesAsTheFirmwareDidByteForByte() {
    play(transcript.size());

    assertThat(ledger.prompts()).isOne();
  }

  @Test
  void anotherCommandEndsAnUnfinishedOne() {
    play(20);

    assertThat(link.exchange(Bytes.parseHex("e105000100"))).hasToString("6a80");
    assertThat(link.exchange(command(20))).hasToString("b007");
    play(transcript.size());
  }

  @Test
  void neverAsksTheOwnerAfterAWrongProofOfTheFirstKey() {
    play(1);
    byte[] forged = command(1).toArray();
    forged[forged.length - 1] ^= 1;

    assertThat(link.exchange(Bytes.copyOf(forged))).hasToString("6a80");
    assertThat(ledger.prompts()).isZero();
  }

  @Test
  void answersEveryDamagedCommandWithAStatusWord() {
    Random random = new Random(246);
    for (int step = 0; step < transcript.size(); step += 3) {
      Transport fresh = ledger.openApp("Bitcoin").connect();
      IntStream.range(0, step).forEach(i -> fresh.exchange(command(i)));
      Apdu good = Apdu.read(command(step)).orElseThrow();
      byte[] data =
          Arrays.copyOf(good.data().toArray(), 1 + random.nextInt(good.data().size() + 1));
      data[random.nextInt(data.length)] ^= (byte) (1 + random.nextInt(255));
      Apdu damaged = new Apdu(good.cla(), good.ins(), good.p1(), good.p2(), Bytes.copyOf(data));

      assertThat(Reply.read(fresh.exchange(damaged.toBytes())).status())
          .as("step %d", step)
          .isIn(0x6a80, 0x6a82, 0x6a87, 0xe000, 0x9000);
    }
  }

  private void play(int exchanges) {
    for (int i = 0; i < exchanges; i++) {
      assertThat(link.exchange(command(i)))
          .as("reply %d", i)
          .hasToString(transcript.get(i).get(1).asText());
    }
  }

  private Bytes command(int step) {
    return Bytes.parseHex(transcript.get(step).get(0).asText());
  }
}
