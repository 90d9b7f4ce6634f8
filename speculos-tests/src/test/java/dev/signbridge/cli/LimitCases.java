package dev.signbridge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.internal.TestSeed;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.psbt.Derivation;
import dev.signbridge.psbt.InputKey;
import dev.signbridge.psbt.OutPoint;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxIn;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.psbt.internal.ByteWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Input just inside and just beyond the limits of docs/limits.md, written without being held. */
final class LimitCases {
  private static final int MIB = 1 << 20;
  private static final String REVIEW = "review FILE";
  private static final String WALLET = "policy import FILE --name Big";
  private static final String SETTINGS = "review examples/usdc-transfer.hex CONFIG";
  private static final String MESSAGE = "sign-message eth --file FILE";
  private static final String HWI = "hwi --stdin";
  private static final String DONE = "exit 0";

  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** {@code answer} is a part of what the command has to say. */
  record Case(String name, String command, Content content, String answer) {
    boolean isBeyond() {
      return name.startsWith("beyond");
    }
  }

  private LimitCases() {}

  static List<Case> all() {
    return List.of(
        new Case("beyond: file size", REVIEW, text("", "a", 64 * MIB + 1, ""), "64 MiB"),
        new Case("beyond: standard input", "review -", text("", "a", 64 * MIB + 1, ""), "64 MiB"),
        new Case("beyond: JSON size", REVIEW, text("[\"", "a", 64 * MIB - 4, "\"]"), "8 MiB"),
        new Case(
            "beyond: size of text that is not ASCII",
            REVIEW,
            text("“", "a", 64 * MIB - 6, "”"),
            "8 MiB"),
        new Case("beyond: JSON nesting", REVIEW, text("", "[", MIB, ""), "too deep"),
        new Case("beyond: JSON tokens", REVIEW, text("[", "\"a\",", 2_000_000, "0]"), "too long"),
        new Case("beyond: digits of a JSON number", REVIEW, text("[", "9", MIB, "]"), "too long"),
        new Case("beyond: PSBT fields", REVIEW, psbt(500_001, 0), "500000 fields"),
        new Case("beyond: PSBT outputs", REVIEW, outputs(120_001), "120000"),
        new Case("beyond: outputs that the app signs", REVIEW, outputs(513), "512"),
        new Case(
            "beyond: raw Bitcoin transaction",
            REVIEW,
            text("\2\0", "\0", 63 * MIB, ""),
            "is larger than"),
        new Case("beyond: EVM transaction size", REVIEW, call(2 * MIB), "2 MiB"),
        new Case("beyond: RLP nesting", REVIEW, text("", "c1", MIB / 2, ""), "invalid_transaction"),
        new Case("beyond: TRON size", REVIEW, text("0a", "00", 512_000, ""), "nodes take at most"),
        new Case(
            "beyond: typed data nesting",
            REVIEW,
            typed("bool" + "[]".repeat(40), "[".repeat(40), "", 0, "]".repeat(40)),
            "invalid_typed_data"),
        new Case(
            "beyond: typed data values",
            REVIEW,
            typed("bool[]", "[", "true,", 20_000, "true]"),
            "20000 values"),
        new Case(
            "beyond: typed data size",
            REVIEW,
            typed("string", "\"", "a", MIB + 1, "\""),
            "1048576 bytes"),
        new Case(
            "beyond: typed data paths",
            REVIEW,
            out -> deepNames("bool[]", "[" + joined(19_000, i -> "true") + "]").writeTo(out),
            "characters in the paths"),
        new Case(
            "beyond: typed data paths of stray keys",
            REVIEW,
            out -> deepNames("bool", "true," + joined(100_000, i -> "'" + i + "':0")).writeTo(out),
            "characters in the paths"),
        new Case(
            "beyond: typed data definitions",
            REVIEW,
            out -> tangledTypes(50, 250).writeTo(out),
            "characters in its types"),
        new Case(
            "inside: typed data paths",
            REVIEW,
            out -> deepNames("bool[]", "[" + joined(550, i -> "true") + "]").writeTo(out),
            DONE),
        new Case(
            "inside: typed data definitions",
            REVIEW,
            out -> tangledTypes(30, 5).writeTo(out),
            DONE),
        new Case("beyond: wallet file size", WALLET, text("", "a", 16 * MIB + 1, ""), "16 MiB"),
        new Case("beyond: descriptors in a file", WALLET, text("", "( ", 8 * MIB, ""), "neither"),
        new Case("beyond: descriptor length", WALLET, text("", "wsh(", MIB, ""), "20"),
        new Case(
            "beyond: miniscript nesting", WALLET, text("wsh(", "n", 400, ":pk(@0/**))"), "nest"),
        new Case("beyond: message size", MESSAGE, text("", "a", MIB + 1, ""), "1 MiB"),
        new Case("beyond: backup size", "restore FILE", text("", " ", 4 * MIB + 1, ""), "4 MiB"),
        new Case("beyond: config.toml size", SETTINGS, text("#", "a", MIB, ""), "MiB"),
        new Case("beyond: config.toml nesting", SETTINGS, text("a=", "[", MIB - 2, ""), "nesting"),
        new Case("beyond: MCP line", "mcp", text("", "a", MIB + 1, "\n"), "longer than"),
        new Case("beyond: hwi standard input", HWI, text("", "a", 16 * MIB + 1, "\n"), "16 MiB"),
        new Case("beyond: hwi words", HWI, text("", "a ", 8 * MIB - 1, "\n"), "words"),
        new Case("inside: binary PSBT of 64 MiB", REVIEW, psbt(511, 131_072), DONE),
        new Case("inside: the same on standard input", "review -", psbt(511, 131_072), DONE),
        new Case("inside: the same in one field", REVIEW, psbt(1, 64 * MIB - 10_000), DONE),
        new Case(
            "inside: 64 MiB of 512 previous transactions", REVIEW, spending(512, 4_200, 22), DONE),
        new Case("inside: 64 MiB of the smallest outputs", REVIEW, spending(17, 435_000, 0), DONE),
        new Case("inside: base64 PSBT of 64 MiB", REVIEW, base64(psbt(383, 131_072)), DONE),
        new Case("inside: 64 MiB of hex", REVIEW, text("", "00", 32 * MIB, ""), "is not a PSBT"),
        new Case("inside: PSBT of 499,000 fields", REVIEW, psbt(499_000, 120), DONE),
        new Case("inside: PSBT of 120,000 outputs", REVIEW, outputs(120_000), "512"),
        new Case(
            "inside: JSON of 8 MiB",
            REVIEW,
            text("[\"€", "a", 8 * MIB - 7, "\"]"),
            "none of the keys"),
        new Case(
            "inside: JSON tokens",
            REVIEW,
            text("[", "\"a\",", 1_999_990, "0]"),
            "none of the keys"),
        new Case("inside: EVM transaction of 2 MiB", REVIEW, call(2 * MIB - 100), DONE),
        new Case("inside: TRON size", REVIEW, text("", "0a00", 255_000, ""), "is repeated"),
        new Case(
            "inside: typed data values",
            REVIEW,
            typed("bool[]", "[", "true,", 19_990, "true]"),
            DONE),
        new Case(
            "inside: typed data size", REVIEW, typed("string", "\"", "a", MIB - 1_000, "\""), DONE),
        new Case(
            "inside: wallet file of 16 MiB",
            WALLET,
            text("[\"€", "a", 16 * MIB - 7, "\"]"),
            "neither"),
        new Case(
            "inside: message of 1 MiB",
            "sign-message tron --accept-risk --file FILE",
            text("", "a", MIB, ""),
            "What this message says"),
        new Case(
            "inside: backup of 4 MiB",
            "restore FILE",
            text("[", "{},", MIB - 50_000, "\"" + "a".repeat(MIB) + "\"]"),
            "invalid_backup"),
        new Case("inside: config.toml of 1 MiB", SETTINGS, text("#", "a", MIB - 1, ""), DONE),
        new Case("inside: MCP line of 1 MiB", "mcp", text("[", "{},", MIB / 3 - 2, "0]\n"), DONE),
        new Case(
            "inside: hwi standard input of 16 MiB",
            HWI,
            text("-f f5acc2fd signtx ", "A", 16 * MIB - 100, "\n"),
            "PSBT"));
  }

  private static Content text(String start, String unit, int count, String end) {
    return out -> {
      out.write(start.getBytes(UTF_8));
      byte[] block = unit.repeat(1_024).getBytes(UTF_8);
      for (int i = 0; i < count / 1_024; i++) {
        out.write(block);
      }
      out.write((unit.repeat(count % 1_024) + end).getBytes(UTF_8));
    };
  }

  private static Content typed(String type, String start, String unit, int count, String end) {
    String head =
        "{'types':{'EIP712Domain':[],'A':[{'name':'a','type':'%s'}]},'primaryType':'A','domain':{},'message':{'a':";
    return text(head.replace('\'', '"').formatted(type) + start, unit, count, end + "}}");
  }

  private static Content call(int size) {
    return out ->
        out.write(
            EvmTransaction.builder(1)
                .nonce(0)
                .gasLimit(30_000_000)
                .gasPrice(BigInteger.ONE)
                .to(EvmAddress.parse(TestSeed.FIRST_EVM_ADDRESS))
                .data(Bytes.copyOf(new byte[size]))
                .build()
                .encode()
                .toArray());
  }

  /** The example payment, with unknown fields added to its last output. */
  private static Content psbt(int fields, int size) {
    return out -> {
      Bytes payment = payment();
      out.write(payment.slice(0, payment.size() - 1).toArray());
      byte[] value = new byte[size];
      byte[] length = new ByteWriter().compactSize(size).toBytes().toArray();
      for (int i = 0; i < fields; i++) {
        out.write(ByteBuffer.allocate(6).put((byte) 5).put((byte) 0xf0).putInt(i).array());
        out.write(length);
        out.write(value);
      }
      out.write(0);
    };
  }

  /** The example payment's inputs, paying one satoshi many times. */
  private static Content outputs(int count) {
    return out -> {
      Psbt payment = Psbt.parse(payment());
      Transaction one = payment.unsignedTransaction();
      TxOut output = new TxOut(1, one.outputs().get(0).script());
      Transaction many = new Transaction(2, one.inputs(), Collections.nCopies(count, output), 0);
      String widened = payment().toHex().replace(sized(one).toHex(), sized(many).toHex());
      out.write(Bytes.parseHex(widened).toArray());
      out.write(new byte[count - one.outputs().size()]);
    };
  }

  private static Bytes payment() {
    return TransactionFile.read(Path.of("examples/payment.psbt")).bytes();
  }

  private static Content base64(Content content) {
    return out -> {
      try (OutputStream encoder = Base64.getEncoder().wrap(out)) {
        content.writeTo(encoder);
      }
    };
  }

  private static Bytes sized(Transaction transaction) {
    Bytes raw = transaction.serialize();
    return Bytes.concat(new ByteWriter().compactSize(raw.size()).toBytes(), raw);
  }

  /** Spends the last output of each of many transactions, which have this many outputs each. */
  private static Content spending(int inputs, int outputs, int scriptSize) {
    return out -> {
      PsbtInput model = Psbt.parse(payment()).inputs().get(0);
      TxOut coin = model.spentOutput().orElseThrow();
      List<TxOut> paid =
          new ArrayList<>(
              Collections.nCopies(outputs - 1, new TxOut(1, coin.script().slice(0, scriptSize))));
      paid.add(coin);
      IntFunction<Transaction> previous =
          i -> new Transaction(2, List.of(TxIn.unsigned(model.outPoint(), i)), paid, 0);
      List<TxIn> spent =
          IntStream.range(0, inputs)
              .mapToObj(i -> TxIn.unsigned(new OutPoint(previous.apply(i).txid(), outputs - 1), 0))
              .toList();
      Bytes firstKey = Bytes.of(1, 0);
      out.write(
          Bytes.concat(
                  Psbt.MAGIC,
                  firstKey,
                  sized(new Transaction(2, spent, List.of(coin), 0)),
                  Bytes.of(0))
              .toArray());
      Derivation key = model.derivations().get(0);
      Bytes origin = model.fields().all(InputKey.BIP32_DERIVATION).get(key.publicKey());
      Bytes claim = Bytes.concat(Bytes.of(34, 6), key.publicKey(), Bytes.of(origin.size()), origin);
      for (int i = 0; i < inputs; i++) {
        out.write(Bytes.concat(firstKey, sized(previous.apply(i)), claim, Bytes.of(0)).toArray());
      }
      out.write(0);
    };
  }

  /** Each value, or each stray key, is named by a path of 28 names of 255 characters. */
  private static Content deepNames(String type, String innermost) {
    String name = "n".repeat(255);
    String types =
        IntStream.range(0, 28)
            .mapToObj(
                i ->
                    "'T%d':[{'name':'%s','type':'%s'}]"
                        .formatted(i, name, i < 27 ? "T" + (i + 1) : type))
            .collect(Collectors.joining(","));
    return document(types, ("{'" + name + "':").repeat(28) + innermost + "}".repeat(28));
  }

  /** Types that all refer to each other, so that the hash of each covers them all. */
  private static Content tangledTypes(int members, int nameLength) {
    String types =
        IntStream.range(1, 255)
            .mapToObj(
                i ->
                    "'T%d':[%s]"
                        .formatted(
                            i,
                            joined(
                                members,
                                j ->
                                    "{'name':'%s%d','type':'T%d[]'}"
                                        .formatted("n".repeat(nameLength), j, (i + j) % 254 + 1))))
            .collect(Collectors.joining(","));
    String empty = joined(members, j -> "'%s%d':[]".formatted("n".repeat(nameLength), j));
    return document(
        "'T0':[%s],%s"
            .formatted(joined(254, i -> "{'name':'m%d','type':'T%d'}".formatted(i, i + 1)), types),
        "{" + joined(254, i -> "'m%d':{%s}".formatted(i, empty)) + "}");
  }

  private static Content document(String types, String message) {
    String json =
        "{'types':{'EIP712Domain':[],%s},'primaryType':'T0','domain':{},'message':%s}"
            .formatted(types, message);
    return text(json.replace('\'', '"'), "", 0, "");
  }

  private static String joined(int count, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(","));
  }
}
