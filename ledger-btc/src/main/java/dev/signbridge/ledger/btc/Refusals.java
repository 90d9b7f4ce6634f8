package dev.signbridge.ledger.btc;

import dev.signbridge.apdu.screen.Preview;
import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.PsbtOutput;
import dev.signbridge.psbt.TxOut;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The transactions that the app turns down, found before it is asked. */
final class Refusals {
  private static final int MAX_COIN_SCRIPT = 34;
  private static final int MAX_CHANGE_OUTPUTS = 10;

  private Refusals() {}

  static Optional<Preview> find(SigningRequest request) {
    Psbt psbt = request.psbt();
    return request
        .policy()
        .flatMap(policy -> ofPolicy(policy, request.wallet().fingerprint()))
        .or(() -> ofCount(psbt.inputs().size(), "inputs"))
        .or(() -> ofCount(psbt.outputs().size(), "outputs"))
        .or(() -> first(psbt.inputs(), Refusals::ofCoin))
        .or(() -> first(request.inputs(), input -> ofOwnInput(input, request)))
        .or(() -> ofFee(psbt.fee().orElseThrow()))
        .or(() -> ofChange(request.changeKeys().size()))
        .or(() -> first(request.listedOutputs(), Refusals::ofScript));
  }

  private static Optional<Preview> ofPolicy(PolicyAccount policy, Bytes seed) {
    return policy
        .unusableWith(seed)
        .or(
            () ->
                when(
                    policy.registration(seed).isEmpty(),
                    BitcoinApp.notRegistered(policy, seed).getMessage(),
                    BitcoinApp.notRegistered(policy, seed).fix()));
  }

  private static Optional<Preview> ofCount(int count, String things) {
    return when(
        count > SigningRequest.MAX_COUNT,
        "The transaction has %d %s, and the app takes %d."
            .formatted(count, things, SigningRequest.MAX_COUNT),
        "Split it into smaller transactions.");
  }

  private static Optional<Preview> ofCoin(PsbtInput input) {
    Optional<TxOut> coin = input.spentOutput();
    if (coin.isEmpty()) {
      return refuse(
          "Input %d has no witness UTXO or previous transaction.".formatted(input.index()),
          "Add --hydrate, or export the PSBT with its previous transactions.");
    }
    return when(
        coin.get().script().size() > MAX_COIN_SCRIPT,
        "Input %d spends a script of more than %d bytes.".formatted(input.index(), MAX_COIN_SCRIPT),
        "Spend that coin in a transaction of its own, with another signer.");
  }

  private static Optional<Preview> ofOwnInput(PsbtInput input, SigningRequest request) {
    SighashScope scope = SighashScope.of(input);
    if (request.type() == AddressType.LEGACY && !scope.coversEverything()) {
      return refuse(
          "Input %d asks for sighash %s, and the app signs a legacy input only with ALL."
              .formatted(input.index(), scope),
          "Make the PSBT with sighash ALL, or spend a segwit coin.");
    }
    if (request.type() == AddressType.LEGACY && !input.hasPreviousTransaction()) {
      return refuse(
          "Input %d is a legacy one, and has no previous transaction.".formatted(input.index()),
          "Add --hydrate, or export the PSBT with its previous transactions.");
    }
    return when(
        scope.outputs() == SighashScope.Outputs.SINGLE
            && input.index() >= request.psbt().outputs().size(),
        "Input %d asks for sighash %s, and no output has its index."
            .formatted(input.index(), scope),
        "Add that output, or make the PSBT with sighash ALL.");
  }

  private static Optional<Preview> ofFee(long fee) {
    return when(
        fee < 0,
        "The outputs exceed the inputs by %d sat, which %s refuses whatever the sighash."
            .formatted(-fee, Screens.APP),
        "Add inputs that cover the outputs.");
  }

  private static Optional<Preview> ofChange(int count) {
    return when(
        count > MAX_CHANGE_OUTPUTS,
        "The transaction has %d change outputs, and the app takes %d."
            .formatted(count, MAX_CHANGE_OUTPUTS),
        "Use fewer, or pay the others to receive addresses.");
  }

  private static Optional<Preview> ofScript(PsbtOutput output) {
    if (ScriptText.of(output.script(), Network.MAINNET).isPresent()) {
      return Optional.empty();
    }
    return refuse(
        "The app cannot show the script of output %d.".formatted(output.index()),
        "Pay to an address, or keep an OP_RETURN script to %d bytes and %d pushes in their shortest form."
            .formatted(ScriptText.MAX_SCRIPT_BYTES, ScriptText.MAX_PUSHES));
  }

  private static <T> Optional<Preview> first(List<T> items, Function<T, Optional<Preview>> rule) {
    return items.stream().flatMap(item -> rule.apply(item).stream()).findFirst();
  }

  private static Optional<Preview> when(boolean refused, String reason, String fix) {
    return refused ? refuse(reason, fix) : Optional.empty();
  }

  private static Optional<Preview> refuse(String reason, String fix) {
    return Optional.of(Preview.refused(Screens.APP, reason, fix));
  }
}
