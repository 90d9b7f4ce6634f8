package dev.signbridge.testsupport;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import org.bitcoinj.base.AddressParser;
import org.bitcoinj.base.Coin;
import org.bitcoinj.base.Sha256Hash;
import org.bitcoinj.core.Transaction;
import org.bitcoinj.core.TransactionInput;
import org.bitcoinj.core.TransactionOutPoint;
import org.bitcoinj.core.TransactionOutput;
import org.bitcoinj.script.ScriptBuilder;

/**
 * The transaction of a LI.FI quote from Bitcoin, laid out as in its recorded replies: 0.01 BTC from
 * one coin, with a fee of 0.25%. A test may change any part before it makes the offer.
 */
public final class LifiDeposit {
  public static final long AMOUNT = 1_000_000;
  public static final long SERVICE_FEE = 2_500;
  public static final long MINER_FEE = 1_000;
  public static final String FEE_ADDRESS = "bc1qn2cstnjlvhxf60j3ujeyq0h0rqc7kklap8j94g";

  /** {@code =|lifi} and four bytes, in hex. */
  public static final String TAG = "3d7c6c69666949c04689";

  private static final HexFormat HEX = HexFormat.of();

  /** An amount, and a script in hex. */
  public record Out(long sats, String script) {
    public static Out to(String address, long sats) {
      return new Out(
          sats,
          HEX.formatHex(
              ScriptBuilder.createOutputScript(AddressParser.getDefault().parseAddress(address))
                  .program()));
    }

    public static Out data(String hex) {
      return new Out(
          0, HEX.formatHex(ScriptBuilder.createOpReturnScript(HEX.parseHex(hex)).program()));
    }

    private TransactionOutput wire() {
      return new TransactionOutput(null, Coin.valueOf(sats), HEX.parseHex(script));
    }
  }

  public final List<Out> outputs = new ArrayList<>();
  public String vault;
  public String txid;
  public Out spent;
  public long sequence = 0xfffffffdL;
  public long lockTime;
  public OptionalInt sighash = OptionalInt.empty();

  /** Spends output 0 of {@code txid}, which pays {@code sats} to the source. The memo is in hex. */
  public LifiDeposit(String source, String txid, long sats, String vault, String memo) {
    this.vault = vault;
    this.txid = txid;
    spent = Out.to(source, sats);
    outputs.add(Out.to(vault, AMOUNT - SERVICE_FEE));
    outputs.add(Out.data(memo));
    outputs.add(Out.to(source, sats - AMOUNT - MINER_FEE));
    outputs.add(Out.to(FEE_ADDRESS, SERVICE_FEE));
  }

  /** Writes Chainflip's payload of version 1 as LI.FI does, in hex. So is the receiver. */
  public static String chainflipMemo(int assetId, String receiver, long minimum, int brokerBps) {
    return "01%02x%s6400%016x%016xff010002001e%02x00%s"
        .formatted(assetId, receiver, Long.reverseBytes(minimum), 0, brokerBps, TAG);
  }

  public static String textMemo(String text) {
    return HEX.formatHex(text.getBytes(StandardCharsets.US_ASCII));
  }

  /** Adds to an output's amount. */
  public LifiDeposit add(int output, long sats) {
    outputs.set(output, new Out(outputs.get(output).sats() + sats, outputs.get(output).script()));
    return this;
  }

  /** Quotes this transaction, with a minimum that is 0.5% below the output. */
  public LifiOffer offer(String tool, long toAmount) {
    return new LifiOffer(
            tool, BigInteger.valueOf(toAmount), BigInteger.valueOf(toAmount - toAmount / 200))
        .fee(BigInteger.valueOf(SERVICE_FEE))
        .psbt(vault, AMOUNT, psbt());
  }

  /** Returns a PSBT of version 0 in hex, whose input has no previous transaction and no key. */
  public String psbt() {
    String type =
        sighash.isPresent() ? "010304%08x".formatted(Integer.reverseBytes(sighash.getAsInt())) : "";
    return "70736274ff0100%s000101%s%s00%s"
        .formatted(
            sized(unsigned().serialize()),
            sized(spent.wire().serialize()),
            type,
            "00".repeat(outputs.size()));
  }

  public String unsignedTxid() {
    return unsigned().getTxId().toString();
  }

  private Transaction unsigned() {
    Transaction transaction = new Transaction();
    transaction.setVersion(2);
    transaction.addInput(
        new TransactionInput(
            transaction, new byte[0], new TransactionOutPoint(0, Sha256Hash.wrap(txid)), sequence));
    outputs.forEach(output -> transaction.addOutput(output.wire()));
    transaction.setLockTime(lockTime);
    return transaction;
  }

  private static String sized(byte[] bytes) {
    return HEX.formatHex(org.bitcoinj.base.VarInt.of(bytes.length).serialize())
        + HEX.formatHex(bytes);
  }
}
