package dev.signbridge.ledger.btc;

import static dev.signbridge.ledger.btc.internal.MerkleTree.HASH_BYTES;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.Reply;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.ledger.btc.internal.CompactSize;
import dev.signbridge.ledger.btc.internal.MerkleMap;
import dev.signbridge.ledger.btc.internal.MerkleTree;
import dev.signbridge.ledger.btc.internal.Protocol;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Answers the questions that the app asks in the middle of a command, from what the command
 * committed to. It does no I/O, and gives up on a device that asks without end.
 */
final class ClientCommands {
  /** Enough for the questions about a policy, which the app repeats for each key and script. */
  private static final long BASE_ALLOWANCE = 20_000;

  private final Map<Bytes, Bytes> preimages = new HashMap<>();
  private final Map<Bytes, MerkleTree> trees = new HashMap<>();
  private final List<Bytes> yielded = new ArrayList<>();
  private long allowance = BASE_ALLOWANCE;
  private int maxYields;

  /** What did not fit the last answer, as elements of {@code elementSize} bytes. */
  private ByteBuffer queue = ByteBuffer.allocate(0);

  private int elementSize = 1;

  ClientCommands know(WalletPolicy policy) {
    Stream.of(policy.serialize(), policy.templateBytes())
        .forEach(preimage -> preimages.put(Hashes.sha256(preimage), preimage));
    return know(policy.keyTree());
  }

  ClientCommands know(MerkleMap map) {
    return know(map.keys()).know(map.values());
  }

  ClientCommands know(MerkleTree tree) {
    trees.put(tree.root(), tree);
    for (int i = 0; i < tree.size(); i++) {
      preimages.put(tree.leaves().get(i), MerkleTree.leafPreimage(tree.elements().get(i)));
    }
    return this;
  }

  /** Lets the device ask this many more questions, and hand over this many more results. */
  ClientCommands allow(long questions, int results) {
    allowance += questions;
    maxYields += results;
    return this;
  }

  /** Returns the results that the device has handed over so far. */
  List<Bytes> yielded() {
    return Collections.unmodifiableList(yielded);
  }

  /** Returns the data of the CONTINUE command that answers a request. */
  Bytes answer(Bytes request) {
    if (--allowance < 0) {
      throw Reply.malformed("more requests than this command can need");
    }
    ByteBuffer arguments = request.asBuffer();
    try {
      Bytes answer = dispatch(arguments.get() & 0xff, arguments);
      if (arguments.hasRemaining()) {
        throw Reply.malformed("a request with surplus bytes");
      }
      return answer;
    } catch (BufferUnderflowException e) {
      throw Reply.malformed("a request that is cut short");
    }
  }

  private Bytes dispatch(int code, ByteBuffer arguments) {
    if (queue.hasRemaining() != (code == Protocol.GET_MORE_ELEMENTS)) {
      throw Reply.malformed("a request out of turn");
    }
    return switch (code) {
      case Protocol.YIELD -> keep(take(arguments, arguments.remaining()));
      case Protocol.GET_PREIMAGE -> preimage(arguments.get(), take(arguments, HASH_BYTES));
      case Protocol.GET_MERKLE_LEAF_PROOF ->
          proof(tree(arguments), CompactSize.read(arguments), CompactSize.read(arguments));
      case Protocol.GET_MERKLE_LEAF_INDEX -> index(tree(arguments), take(arguments, HASH_BYTES));
      case Protocol.GET_MORE_ELEMENTS -> more();
      default -> throw Reply.malformed("the unknown request %02X".formatted(code));
    };
  }

  private Bytes keep(Bytes result) {
    if (yielded.size() == maxYields) {
      throw Reply.malformed("more results than were asked for");
    }
    yielded.add(result);
    return Bytes.EMPTY;
  }

  private Bytes preimage(byte reserved, Bytes hash) {
    Bytes preimage = preimages.get(hash);
    if (reserved != 0 || preimage == null) {
      throw Reply.malformed("a request for data that it was not offered");
    }
    return enqueue(CompactSize.of(preimage.size()), preimage, 1);
  }

  private Bytes proof(MerkleTree tree, long size, long index) {
    if (size != tree.size() || index < 0 || index >= size) {
      throw Reply.malformed("a request for an element beyond its list");
    }
    List<Bytes> proof = tree.proof((int) index);
    Bytes header = Bytes.concat(tree.leaves().get((int) index), Bytes.of(proof.size()));
    return enqueue(header, Bytes.concat(proof), HASH_BYTES);
  }

  private static Bytes index(MerkleTree tree, Bytes leaf) {
    int index = tree.leaves().indexOf(leaf);
    return index < 0 ? Bytes.of(0, 0) : Bytes.concat(Bytes.of(1), CompactSize.of(index));
  }

  /** Returns the header, a count and as many elements as fit, and queues the others. */
  private Bytes enqueue(Bytes header, Bytes elements, int size) {
    queue = elements.asBuffer();
    elementSize = size;
    int count = fitting(header.size() + 1);
    return Bytes.concat(header, Bytes.of(count), take(queue, count * size));
  }

  private Bytes more() {
    int count = fitting(2);
    return Bytes.concat(Bytes.of(count, elementSize), take(queue, count * elementSize));
  }

  private int fitting(int headerSize) {
    return Math.min(queue.remaining(), Apdu.MAX_DATA - headerSize) / elementSize;
  }

  private MerkleTree tree(ByteBuffer arguments) {
    MerkleTree tree = trees.get(take(arguments, HASH_BYTES));
    if (tree == null) {
      throw Reply.malformed("a request about a list that it was not offered");
    }
    return tree;
  }

  private static Bytes take(ByteBuffer buffer, int length) {
    byte[] taken = new byte[length];
    buffer.get(taken);
    return Bytes.copyOf(taken);
  }
}
