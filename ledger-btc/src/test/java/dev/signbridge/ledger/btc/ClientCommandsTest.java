package dev.signbridge.ledger.btc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.internal.MerkleTree;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The answers of {@code doc/bitcoin.md}, at the sizes that need GET_MORE_ELEMENTS. */
class ClientCommandsTest {
  private static final Bytes MORE = Bytes.of(0xa0);
  private static final Bytes LONG = Bytes.parseHex("ab".repeat(599));

  private final MerkleTree tree =
      new MerkleTree(IntStream.range(0, 200).mapToObj(i -> i == 0 ? LONG : Bytes.of(i)).toList());
  private final ClientCommands commands = new ClientCommands().know(tree);

  @Test
  void aLongPreimageFillsEachCommand() {
    Bytes first = commands.answer(Bytes.concat(Bytes.of(0x40, 0), tree.leaves().get(0)));
    Bytes second = commands.answer(MORE);
    Bytes third = commands.answer(MORE);

    assertThat(first.slice(0, 4)).isEqualTo(Bytes.of(0xfd, 0x58, 0x02, 251));
    assertThat(second.slice(0, 2)).isEqualTo(Bytes.of(253, 1));
    assertThat(Bytes.concat(first.slice(4), second.slice(2), third.slice(2)))
        .isEqualTo(Bytes.concat(Bytes.of(0), LONG));
  }

  @Test
  void aLongProofLeadsToTheRoot() {
    Bytes first = commands.answer(Bytes.concat(Bytes.of(0x41), tree.root(), Bytes.of(200, 0)));
    Bytes second = commands.answer(MORE);
    assertThat(first.slice(32, 34)).isEqualTo(Bytes.of(8, 6));
    assertThat(second.slice(0, 2)).isEqualTo(Bytes.of(2, 32));

    Bytes siblings = Bytes.concat(first.slice(34), second.slice(2));
    Bytes node = first.slice(0, 32);
    for (int at = 0; at < siblings.size(); at += 32) {
      node = Hashes.sha256(Bytes.concat(Bytes.of(1), node, siblings.slice(at, at + 32)));
    }
    assertThat(node).isEqualTo(tree.root());
  }

  @Test
  void whatWasNotOfferedIsNotGiven() {
    Bytes unknown = Hashes.sha256(Bytes.EMPTY);
    assertRefused(Bytes.concat(Bytes.of(0x40, 0), unknown), "not offered");
    assertRefused(Bytes.concat(Bytes.of(0x42), unknown, unknown), "not offered");
    assertRefused(Bytes.concat(Bytes.of(0x41), tree.root(), Bytes.of(200, 200)), "beyond its list");
    assertRefused(Bytes.concat(Bytes.of(0x41), tree.root(), Bytes.of(199, 0)), "beyond its list");
    assertRefused(Bytes.concat(Bytes.of(0x42), tree.root(), unknown, Bytes.of(0)), "surplus");
    assertRefused(Bytes.of(0x10, 1), "more results");
    assertRefused(MORE, "out of turn");
  }

  private void assertRefused(Bytes request, String words) {
    assertThatThrownBy(() -> commands.answer(request))
        .isInstanceOf(SignBridgeException.class)
        .hasMessageContaining(words);
  }
}
