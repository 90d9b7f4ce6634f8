package dev.signbridge.prepare.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.Sighash;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.services.Lifi;
import dev.signbridge.verify.Notice;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.bitcoin.SwapMemos;
import java.util.List;
import java.util.Optional;

/**
 * The PSBT of a LI.FI quote, in the layout that its bridges need: the deposit, the memo, any change
 * to the source, and at most one fee.
 */
final class QuotedPsbt {
  private static final int MEMO = 1;
  private static final int CHANGE = 2;
  private static final long NO_RELATIVE_LOCK = 1L << 31;

  private final Psbt psbt;
  private final Transaction transaction;
  private final List<TxOut> outputs;
  private final OwnAddress source;
  private final String vault;

  private QuotedPsbt(Psbt psbt, OwnAddress source, String vault) {
    this.psbt = psbt;
    this.transaction = psbt.unsignedTransaction();
    this.outputs = transaction.outputs();
    this.source = source;
    this.vault = vault;
  }

  /** Refuses whatever is wrong with the PSBT that shows without a service. */
  static QuotedPsbt read(Lifi.Quote quote, OwnAddress source) {
    Lifi.Transaction offered = quote.requireTransaction();
    QuotedPsbt quoted = new QuotedPsbt(parse(offered.data()), source, offered.to());
    quoted.checkInputs();
    quoted.checkMemo();
    quoted.checkPayments();
    return quoted;
  }

  Transaction transaction() {
    return transaction;
  }

  /** Returns the amount that LI.FI says an input has. */
  long statedValue(int input) {
    return psbt.inputs().get(input).spentOutput().orElseThrow().amount();
  }

  String vault() {
    return vault;
  }

  long deposit() {
    return outputs.get(0).amount();
  }

  Bytes memo() {
    return Scripts.opReturnData(outputs.get(MEMO).script()).orElseThrow().get(0);
  }

  Optional<TxOut> serviceFee() {
    return foreignOutputs().stream().findFirst();
  }

  /** Takes any memo for the name of an order, unless it is a spoilt one of a protocol. */
  Review reviewMemo() {
    Review read = decodeMemo();
    if (read.call().filter(call -> !call.protocol().equals(SwapMemos.LIFI)).isPresent()) {
      return read;
    }
    require(
        !SwapMemos.startsAsBinding(memo()),
        SwapMemos.MEMO,
        read.notices().stream()
            .map(Notice::message)
            .findFirst()
            .orElse(
                "Its memo starts like one of Chainflip or THORChain, but is no swap of theirs."));
    return SwapMemos.reviewAsOrder(outputs, source.script(), Network.MAINNET);
  }

  /** Returns whether a review of the bytes alone takes them for a swap. */
  boolean hasKnownMemo() {
    return decodeMemo().call().isPresent();
  }

  private Review decodeMemo() {
    return SwapMemos.review(outputs, source.script(), Network.MAINNET);
  }

  private static Psbt parse(Bytes data) {
    try {
      return Psbt.parse(data);
    } catch (SignBridgeException e) {
      throw new SignBridgeException(
          ErrorCode.SERVICE_BAD_REPLY,
          "LI.FI's transaction is no valid PSBT. " + e.getMessage(),
          "Ask again later.",
          e);
    }
  }

  private void checkInputs() {
    List<PsbtInput> inputs = psbt.inputs();
    require(
        !inputs.isEmpty()
            && inputs.stream().map(PsbtInput::outPoint).distinct().count() == inputs.size(),
        "inputs",
        "It spends no coin, or one coin twice.");
    require(
        transaction.version() == 1 || transaction.version() == 2,
        "version",
        "Nodes may not relay its version.");
    for (PsbtInput input : inputs) {
      require(
          input.spentOutput().filter(coin -> coin.script().equals(source.script())).isPresent(),
          "inputs",
          "Input %d is not given as a coin of %s.".formatted(input.index(), source.text()));
      require(
          input.sighashType().stream()
              .allMatch(type -> type == Sighash.ALL || type == Sighash.DEFAULT),
          "sighash",
          "Input %d asks for a signature that leaves the transaction open to change."
              .formatted(input.index()));
      require(
          input.sequence() == 0 || input.sequence() >= NO_RELATIVE_LOCK,
          "time-lock",
          "The sequence of input %d could hold the deposit back until its vault is gone."
              .formatted(input.index()));
    }
  }

  private void checkMemo() {
    List<TxOut> data =
        outputs.stream().filter(output -> ScriptText.isData(output.script())).toList();
    require(
        data.size() == 1,
        SwapMemos.MEMO,
        "It has %d data outputs, and a swap has one.".formatted(data.size()));
    require(
        data.get(0).amount() == 0
            && Scripts.opReturnData(data.get(0).script())
                .filter(pushes -> pushes.size() == 1)
                .isPresent(),
        SwapMemos.MEMO,
        "Its data output has an amount, or is not a single push.");
    require(
        outputs.indexOf(data.get(0)) == MEMO, SwapMemos.OUTPUT_ORDER, "The memo is not output 1.");
  }

  private void checkPayments() {
    List<TxOut> deposits =
        outputs.stream()
            .filter(output -> Network.MAINNET.address(output.script()).equals(Optional.of(vault)))
            .toList();
    require(
        deposits.size() == 1 && !vault.equals(source.text()),
        SwapTerms.VAULT,
        "It must pay the quote's deposit address %s exactly once."
            .formatted(SafeText.quote(vault, 90)));
    require(
        outputs.get(0).equals(deposits.get(0)),
        SwapMemos.OUTPUT_ORDER,
        "The deposit is not output 0.");
    require(
        foreignOutputs().size() <= 1,
        "nothing-else",
        "Beside the deposit it pays %d addresses, where only LI.FI's fee may leave the wallet."
            .formatted(foreignOutputs().size()));
    for (int index = 0; index < outputs.size(); index++) {
      TxOut output = outputs.get(index);
      require(
          index == CHANGE || !output.script().equals(source.script()),
          SwapMemos.OUTPUT_ORDER,
          "The change, which bridges take for the refund address, is output %d in place of 2."
              .formatted(index));
      require(
          index == MEMO || output.amount() >= Sizes.dustLimit(output.script()),
          "dust",
          "Output %d is too small for nodes to relay.".formatted(index));
    }
  }

  private List<TxOut> foreignOutputs() {
    return outputs.stream()
        .skip(CHANGE)
        .filter(output -> !output.script().equals(source.script()))
        .toList();
  }

  static void require(boolean holds, String claim, String problem) {
    if (!holds) {
      throw refusal(claim, problem, "Do not use this quote. Ask again, or with another amount.");
    }
  }

  static SignBridgeException refusal(String claim, String problem, String fix) {
    return new SignBridgeException(
        ErrorCode.REVIEW_FAILED,
        "The check \"%s\" failed on LI.FI's transaction. %s".formatted(claim, problem),
        fix);
  }
}
