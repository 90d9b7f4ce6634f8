package dev.signbridge.psbt;

import static dev.signbridge.psbt.Fixtures.random;

import dev.signbridge.base.Bytes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bitcoinj.base.VarInt;

/** Seeded transactions, and PSBTs written without the code under test's map writer. */
final class RandomPsbts {
  private RandomPsbts() {}

  static Transaction unsignedTransaction(Random random) {
    List<TxIn> inputs =
        Stream.generate(() -> OutPoint.ofHash(random(random, 32), uint32(random)))
            .limit(1 + random.nextInt(5))
            .map(coin -> TxIn.unsigned(coin, uint32(random)))
            .toList();
    List<TxOut> outputs =
        Stream.generate(
                () -> new TxOut(random.nextLong(1L << 40), random(random, random.nextInt(300))))
            .limit(1 + random.nextInt(4))
            .toList();
    return new Transaction(random.nextInt(1, 4), inputs, outputs, uint32(random));
  }

  /** Returns a PSBT of this transaction with unknown and proprietary fields, in no order. */
  static Bytes withUnknownFields(Transaction unsigned, Random random) {
    List<Bytes> parts = new ArrayList<>(List.of(Psbt.MAGIC));
    for (int map = 0; map <= unsigned.inputs().size() + unsigned.outputs().size(); map++) {
      List<Bytes> fields = new ArrayList<>();
      if (map == 0) {
        fields.add(field(Bytes.of(0), unsigned.serialize()));
      }
      for (int left = random.nextInt(4); left > 0; left--) {
        Bytes type =
            random.nextBoolean()
                ? Bytes.of(0xfc, 2, 's', 'b', 7)
                : compactSize(
                    random.nextBoolean() ? random.nextInt(0x40, 0xfb) : 0xfd + uint32(random));
        fields.add(
            field(Bytes.concat(type, random(random, 8)), random(random, random.nextInt(300))));
      }
      Collections.shuffle(fields, random);
      parts.addAll(fields);
      parts.add(Bytes.of(0));
    }
    return Bytes.concat(parts);
  }

  static Bytes field(Bytes key, Bytes value) {
    return Bytes.concat(compactSize(key.size()), key, compactSize(value.size()), value);
  }

  static Bytes compactSize(long value) {
    return Bytes.copyOf(VarInt.of(value).serialize());
  }

  private static long uint32(Random random) {
    return random.nextLong(1L << 32);
  }
}
