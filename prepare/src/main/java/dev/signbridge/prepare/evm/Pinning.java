package dev.signbridge.prepare.evm;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.prepare.Draft;
import dev.signbridge.prepare.Reservations;
import dev.signbridge.services.EvmCall;
import dev.signbridge.verify.Claims;
import dev.signbridge.verify.Notice;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives intents their nonces and fees, so that the bytes under review are the bytes to sign. */
final class Pinning {
  private final EvmWallet wallet;
  private final Nonces nonces;
  private final GasPrices prices;

  /** An intent whose gas limit is settled. */
  record Sized(Intent intent, long gasLimit, Optional<Simulation> simulation) {
    static Sized bySimulation(EvmWallet wallet, Intent intent) {
      Funds.requireValue(wallet, intent.call().value());
      Simulation simulation = Simulation.run(wallet.node(), intent.call());
      return new Sized(intent, simulation.gasLimit(), Optional.of(simulation));
    }
  }

  Pinning(EvmWallet wallet, Reservations reservations) {
    this.wallet = wallet;
    this.nonces = new Nonces(wallet, reservations);
    this.prices = GasPrices.ask(wallet.node());
  }

  EvmPlan atFreeNonces(Rehearsal rehearsal) {
    return at(nonces.firstFree(rehearsal.steps().size()), rehearsal);
  }

  Optional<Notice> usedNotice(long nonce) {
    return nonces.usedNotice(nonce);
  }

  /** Keeps a step of a chain where it is, since the other step cannot move with it. */
  EvmPlan atOwnNonce(long nonce, Rehearsal step) {
    if (nonces.isUsed(nonce)) {
      throw new SignBridgeException(
          ErrorCode.HANDLE_STALE,
          "Another transaction has used the nonce %d, which is part of a chain of steps."
              .formatted(nonce),
          Nonces.CHECK_FIRST
              + " If it was not, cancel the first step that is not sent, and prepare again.");
    }
    return at(nonce, step);
  }

  private EvmPlan at(long firstNonce, Rehearsal rehearsal) {
    List<EvmTransaction> transactions = new ArrayList<>();
    List<EvmPlan.Step> pinned = new ArrayList<>();
    for (Sized step : rehearsal.steps()) {
      long nonce = firstNonce + pinned.size();
      EvmTransaction transaction = build(step, nonce);
      Claims claims =
          claims(step, nonce, nonces.waitNotice(firstNonce).filter(notice -> pinned.isEmpty()));
      Draft draft =
          new Draft(
              wallet.network(),
              step.intent().description(),
              transaction.encode(),
              claims,
              Set.of(nonces.resource(nonce)));
      transactions.add(transaction);
      pinned.add(new EvmPlan.Step(draft, step.simulation()));
    }
    Funds.requireValueAndFees(wallet, transactions);
    return new EvmPlan(pinned, rehearsal.effects());
  }

  private EvmTransaction build(Sized step, long nonce) {
    EvmCall call = step.intent().call();
    return prices
        .applyTo(EvmTransaction.builder(wallet.node().chainId()))
        .nonce(nonce)
        .gasLimit(step.gasLimit())
        .to(new EvmAddress(call.to()))
        .value(call.value())
        .data(call.data())
        .build();
  }

  private Claims claims(Sized step, long nonce, Optional<Notice> waits) {
    Intent intent = step.intent();
    return new Claims(
        intent.outputs(),
        prices.most().multiply(BigInteger.valueOf(step.gasLimit())),
        Map.of(
            "from", wallet.address().toString(),
            "chainId", Long.toString(wallet.node().chainId()),
            "nonce", Long.toString(nonce),
            "gasLimit", Long.toString(step.gasLimit()),
            "maxPriorityFeePerGas", prices.baseFee().isPresent() ? prices.tip().toString() : "",
            "accessListEntries", "",
            "dataBytes", ""),
        intent.terms(),
        intent.trusted(),
        Stream.concat(intent.notices().stream(), waits.stream()).toList());
  }
}
