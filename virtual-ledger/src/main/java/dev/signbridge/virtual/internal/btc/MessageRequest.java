package dev.signbridge.virtual.internal.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.KeyPath;
import dev.signbridge.base.internal.RecoverableSignature;
import dev.signbridge.ledger.btc.BitcoinMessage;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.MerkleTree;
import dev.signbridge.ledger.btc.internal.Protocol;
import dev.signbridge.psbt.internal.ByteReader;
import dev.signbridge.virtual.internal.Platform;
import dev.signbridge.virtual.internal.SeedKeys;
import java.util.stream.IntStream;

/** The command that signs a message, whose chunks the host holds. */
record MessageRequest(KeyPath path, long length, Bytes root) {
  private static final int COMPRESSED_KEY_HEADER = 31;

  static MessageRequest read(ByteReader in) {
    KeyPath path =
        KeyPath.of(
            IntStream.range(0, in.uint8()).map(i -> in.bytes(4).asBuffer().getInt()).toArray());
    return new MessageRequest(path, in.compactSize(), in.bytes(MerkleTree.HASH_BYTES));
  }

  Bytes sign(Host host, Network network, Platform platform) {
    Refusal.require(path.size() <= Keys.MAX_PATH_STEPS && length >>> Integer.SIZE == 0);
    BitcoinMessage message = new BitcoinMessage(fetch(host));
    Refusal.requireApproval(platform);
    // The firmware finds out that a path is barred only after the review.
    if (!network.permits(path)) {
      throw new Refusal(Refusal.SW_BAD_STATE);
    }
    RecoverableSignature signature = SeedKeys.signRecoverable(path, message.signingHash());
    return Bytes.concat(Bytes.of(COMPRESSED_KEY_HEADER + signature.parity()), signature.rAndS());
  }

  private Bytes fetch(Host host) {
    int size = Protocol.MESSAGE_CHUNK_BYTES;
    Host.Tree tree = new Host.Tree((length + size - 1) / size, root);
    Bytes content =
        Bytes.concat(
            IntStream.range(0, tree.size()).mapToObj(i -> host.element(tree, i, size)).toList());
    if (content.size() != length) {
      throw new Refusal(Refusal.SW_BAD_STATE);
    }
    return content;
  }
}
