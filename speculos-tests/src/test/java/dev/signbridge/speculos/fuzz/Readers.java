package dev.signbridge.speculos.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.internal.Chains;
import dev.signbridge.bridge.internal.Context;
import dev.signbridge.bridge.internal.input.Payload;
import dev.signbridge.bridge.internal.input.PayloadDecoder;
import dev.signbridge.bridge.internal.store.Home;
import dev.signbridge.bridge.internal.view.ReviewJson;
import dev.signbridge.bridge.internal.view.ReviewText;
import dev.signbridge.bridge.internal.view.Style;
import dev.signbridge.ledger.btc.Network;
import dev.signbridge.ledger.btc.internal.descriptor.MiniscriptFinalizer;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.ledger.eth.EvmTransaction;
import dev.signbridge.ledger.eth.typed.TypedData;
import dev.signbridge.ledger.eth.typed.TypedDataPlan;
import dev.signbridge.ledger.tron.TronTransaction;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.Scripts;
import dev.signbridge.psbt.Transaction;
import dev.signbridge.psbt.TxOut;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.bitcoin.SwapMemos;
import dev.signbridge.verify.chainflip.BitcoinPayload;
import dev.signbridge.verify.chainflip.CfParameters;
import dev.signbridge.verify.chainflip.ChainflipChain;
import dev.signbridge.verify.thorchain.ThorMemo;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Takes an input through its parser and, where there is one, through the printed review. */
final class Readers {
  static final Context CONTEXT =
      new Context(
          SignOptions.defaults(),
          List.of(),
          Instant.parse("2026-01-01T00:00:00Z"),
          () -> {
            throw new AssertionError("A review read the settings");
          },
          new Home(Path.of("target", "fuzz", "unused")));

  /** On Ethereum: LI.FI, Uniswap's position manager, Chainflip's vault and gateway, and USDC. */
  static final List<EvmAddress> CONTRACTS =
      Stream.of(
              "0x1231deb6f5749ef6ce6943a275a1d3e7486f4eae",
              "0xc36442b4a4522e871399cd717abdd847ab11fe88",
              "0xf5e10380213880111522dd0efd3dbb45b9f62bcc",
              "0x6995ab7c4d7f4b03f467cf4c8e920427d9621dbd",
              "0xa0b86991c6218b36c1d19d4a2e9eb0ce3606eb48")
          .map(EvmAddress::parse)
          .toList();

  private static final Bytes SCRIPT = Bytes.parseHex("0014" + "11".repeat(20));

  private Readers() {}

  static void file(Bytes input) {
    review(PayloadDecoder.decode(input.toArray()));
  }

  static void psbt(Bytes input) {
    if (!input.startsWith(Psbt.MAGIC)) {
      requireSame(input, Transaction.parse(input).serialize());
      return;
    }
    Psbt psbt = Psbt.parse(input);
    requireSame(input, psbt.serialize());
    attempt(() -> review(new Payload.Binary(input)));
    attempt(() -> psbt.toVersion2().combine(psbt.toVersion2()));
    attempt(psbt::verifySignatures);
    MiniscriptFinalizer.finalizeInputs(psbt).extract();
  }

  static void rlp(Bytes input) {
    requireSame(input, EvmTransaction.parse(input).encode());
    review(new Payload.Binary(input));
  }

  /** The first byte picks the contract, and the second the ether that goes with the call. */
  static void callData(Bytes input) {
    if (input.size() >= 2) {
      EvmTransaction call =
          EvmTransaction.builder(1)
              .nonce(0)
              .gasLimit(1_000_000)
              .gasPrice(BigInteger.ONE)
              .to(CONTRACTS.get(input.at(0) % CONTRACTS.size()))
              .value(BigInteger.valueOf(input.at(1) * 1_000_000L))
              .data(input.slice(2))
              .build();
      review(new Payload.Binary(call.encode()));
    }
  }

  static void tron(Bytes input) {
    TronTransaction transaction = TronTransaction.parse(input);
    if (!input.toHex().contains(transaction.rawData().toHex())) {
      throw new AssertionError("The raw data is not part of the input");
    }
    attempt(transaction::rawDataJson);
    review(new Payload.Binary(input));
  }

  /** The first byte picks the source chain, and whether the swap carries a message. */
  static void scale(Bytes input) {
    if (!input.isEmpty()) {
      ChainflipChain[] chains =
          Stream.of(ChainflipChain.values())
              .filter(chain -> chain != ChainflipChain.BITCOIN)
              .toArray(ChainflipChain[]::new);
      ChainflipChain source = chains[input.at(0) / 2 % chains.length];
      CfParameters.read(input.slice(1), source, input.at(0) % 2 == 1).commissionBps();
    }
  }

  /** The input is what a Bitcoin deposit pushes after OP_RETURN. */
  static void memo(Bytes input) {
    attempt(() -> ThorMemo.parse(text(input)).minimumOut(18));
    attempt(() -> BitcoinPayload.read(input).commissionBps());
    List<TxOut> outputs =
        List.of(
            new TxOut(100_000, SCRIPT),
            new TxOut(0, Scripts.opReturn(input.slice(0, Math.min(input.size(), 255)))),
            new TxOut(5_000, SCRIPT));
    print(SwapMemos.review(outputs, SCRIPT, Network.MAINNET));
  }

  static void typedData(Bytes input) {
    TypedData data = TypedData.parse(text(input));
    TypedDataPlan.of(data, Set.of(AppSetting.values()), false).preview();
    review(new Payload.Document(Json.parse(text(input))));
  }

  static String text(Bytes input) {
    return new String(input.toArray(), UTF_8);
  }

  static void requireSame(Object given, Object returned) {
    if (!given.equals(returned)) {
      throw new AssertionError("What was read did not come back whole: " + returned);
    }
  }

  private static void review(Payload payload) {
    print(Chains.recognise(payload).transaction().review(CONTEXT));
  }

  private static void print(Review review) {
    ReviewText.of(review, Style.PLAIN);
    ReviewJson.of(review);
  }

  private static void attempt(Runnable step) {
    try {
      step.run();
    } catch (SignBridgeException refused) {
      // The next step does not depend on this one.
    }
  }
}
