package dev.signbridge.bridge.chainflip;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Json;
import dev.signbridge.bridge.AccountChoice;
import dev.signbridge.bridge.ChainFamily;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.bitcoin.BumpRequest;
import dev.signbridge.bridge.chainflip.ChainflipSwapRequest.AffiliateFee;
import dev.signbridge.bridge.internal.catalogue.Catalogue;
import dev.signbridge.testsupport.Anvil;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.ChainflipWorld;
import dev.signbridge.testsupport.EvmAssembly;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.TestToken;
import dev.signbridge.verify.Output;
import dev.signbridge.verify.Review;
import dev.signbridge.verify.chainflip.ChainflipContracts;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class VaultSwapTest extends VaultSwapBench {
  private static final String SOLANA = "9WzDXwBbmkg8ZTbNMqUxvQRAyrZzDsGYdLVL9zYtAWWM";
  private static final String POLKADOT = "15oF4uVJwmo4TdGW7VfQxNLavjCXviqxT9S1MgbjMNHr6Sp5";

  @Test
  void fromBitcoin_paysTheChannelThenTheMemoThenOwnChange() {
    PreparedChainflipSwap swap = prepare(fromBitcoin("0.01"));

    assertThat(review(swap).outputs())
        .extracting(Output::role)
        .containsExactly(Output.Role.RECIPIENT, Output.Role.DATA, Output.Role.CHANGE);
    // 999,800 sat are swapped. Less 0.1% and 300 for egress that is 998,799,900, and less 0.5%
    // 993,805,900.
    assertThat(swap.quote().minOut().formatted()).isEqualTo("993.8059 USDC");
    assertThat(terms(swap))
        .containsEntry("vault", ChainflipWorld.CHANNEL)
        .containsEntry("receiver", EVM)
        .containsEntry("refundAddress", bitcoinAddress(true, 0))
        .containsEntry("minimumOut", "994005003");
    assertThat(review(swap).trustedRoute()).isEmpty();
    assertThat(notices(swap)).containsExactly("minimum-is-a-price");

    send(swap.first().prepared());
    assertThat(world.bitcoin.balance(ChainflipWorld.CHANNEL)).isEqualTo(1_000_000);
  }

  @Test
  void anExplicitMinimum_isWhatArrivesAfterBoostIngressAndEgress() {
    world.node.market().boostPool("Bitcoin.BTC", 5, 100_000_000);

    PreparedChainflipSwap swap = prepare(fromBitcoin("0.01").boostFeeBps(5).minOut("995"));

    BigInteger price = new BigInteger(terms(swap).get("minimumPrice"));
    assertThat(
            price.multiply(BigInteger.valueOf(1_000_000 - 500 - 200)).shiftRight(128).longValue()
                - 300)
        .isBetween(995_000_000L, 995_000_002L);
    assertThat(swap.quote().boosted()).isTrue();
    assertThat(review(swap).trusted("boost").orElseThrow().detail())
        .contains("for 0.000005 BTC", "0.009993 BTC reaches");
  }

  @Test
  void max_keepsTheLeastChange_andABumpTakesAnotherCoinAndNotTheDeposit() {
    PreparedChainflipSwap swap = prepare(fromBitcoin("max").feeRateSatPerVb(BigDecimal.valueOf(2)));
    String txid = send(swap.first().prepared());
    List<Output> before = review(swap).outputs();
    // One segwit input, and outputs of 43, 59 and 31 bytes, are 212 vB.
    assertThat(before)
        .extracting(output -> output.amount().longValue())
        .containsExactly(5_000_000L - 424 - 294, 0L, 294L);

    BumpRequest bump = new BumpRequest(txid, BigDecimal.TEN);
    Failures.assertFails(ErrorCode.INSUFFICIENT_FUNDS, () -> bridge().bitcoin().prepareBump(bump));
    Failures.assertFails(
        ErrorCode.INVALID_ARGUMENT,
        () ->
            bridge().bitcoin().prepareBump(new BumpRequest(txid, BigDecimal.TEN).reduceOutput(0)));
    world.bitcoin.fund(bitcoinAddress(false, 1), 50_000);
    Review bumped = bridge().bitcoin().prepareBump(bump).prepared().review();

    assertThat(bumped.outputs().subList(0, 2)).isEqualTo(before.subList(0, 2));
    assertThat(bumped.call()).isEqualTo(review(swap).call());
  }

  @Test
  void otherAddressTypes_sendEverything_andKeepTheirOwnDustLimit() {
    Map.of("legacy", 546L, "p2sh-segwit", 540L, "taproot", 330L)
        .forEach(
            (type, dust) -> {
              AccountChoice choice = AccountChoice.defaults().withAddressType(type);
              String wallet =
                  bridge()
                      .pair(ChainFamily.BITCOIN, choice, false, Listener.SILENT)
                      .get(0)
                      .address();
              world.bitcoin.fund(wallet, 1_000_000);

              PreparedChainflipSwap swap = prepare(fromBitcoin("max").wallet(wallet));
              send(swap.first().prepared());

              assertThat(world.bitcoin.balance(wallet)).isZero();
              assertThat(world.bitcoin.balance(swap.refundAddress())).isEqualTo(dust);
            });
  }

  @Test
  void aBump_comesFromTheChange_evenAfterTheVaultKeyHasChanged() {
    PreparedChainflipSwap swap = prepare(fromBitcoin("0.01").feeRateSatPerVb(BigDecimal.ONE));
    String txid = send(swap.first().prepared());
    world.node.answering("cf_get_vault_addresses", params -> Map.of("bitcoin", List.of()));

    Prepared bump =
        bridge().bitcoin().prepareBump(new BumpRequest(txid, BigDecimal.TEN)).prepared();

    assertThat(bump.review().call()).isEqualTo(review(swap).call());
    assertThat(List.of(send(bump))).isEqualTo(world.bitcoin.mempool());
  }

  @Test
  void coinsThatMatchExactly_areNotEnough_sinceChangeIsTheRefundAddress() {
    refuses(
        ErrorCode.INSUFFICIENT_FUNDS,
        fromBitcoin("0.049997").feeRateSatPerVb(BigDecimal.ONE),
        "too little");
  }

  @Test
  void localEncodings_equalTheBrokers_toEveryKindOfAddress() {
    world.rate("Bitcoin.BTC", "Solana.SOL", 1, 5_000);
    world.rate("Arbitrum.ETH", "Assethub.DOT", 100_000, 1);
    world.rate("Ethereum.ETH", "Arbitrum.USDC", 250_000_000, 1);
    world.rate("Ethereum.ETH", "Tron.USDT", 250_000_000, 1);
    for (ChainflipSwapRequest request :
        List.of(
            new ChainflipSwapRequest("bitcoin", "BTC", "solana", "SOL", "0.01")
                .toAddress(SOLANA)
                .oracleSlippageBps(80),
            new ChainflipSwapRequest("arbitrum", "ETH", "assethub", "DOT", "1").toAddress(POLKADOT),
            new ChainflipSwapRequest("ethereum", "ETH", "arbitrum", "USDC", "1")
                .toAddress(STRANGER)
                .message("0xc0ffee", 90_000),
            new ChainflipSwapRequest("ethereum", "ETH", "tron", "USDT", "1").oracleSlippageBps(300),
            fromTrx().toAddress(STRANGER).message("0x", 50_000),
            fromTronUsdt())) {
      request
          .chunks(4, 10)
          .retryBlocks(250)
          .boostFeeBps(5)
          .brokerFeeBps(15)
          .affiliates(new AffiliateFee(ChainflipWorld.AFFILIATE, "10"));
      PreparedChainflipSwap byBroker = prepare(request);
      cancel(byBroker);
      PreparedChainflipSwap local = prepare(request.encoder("local"));

      assertThat(byBroker.encoder()).isEqualTo("broker");
      assertThat(local.first().unsignedHex()).isEqualTo(byBroker.first().unsignedHex());
      assertThat(terms(local))
          .containsEntry("chunks", "4")
          .containsEntry("chunkIntervalBlocks", "10")
          .containsEntry("retryBlocks", "250")
          .containsEntry("affiliates", "3:10")
          .containsEntry("commissionBps", "25");
      cancel(local);
    }
    assertThat(world.broker.asked()).hasSize(6);
    assertThat(world.node.calls("cf_swap_rate_v3").get(4).get(5))
        .hasToString("{\"gas_budget\":90000,\"message_length\":3}");
  }

  @Test
  void aBrokerKnownOnlyByItsUrl_namesItself_andMustBeRegistered() {
    environment.remove("CHAINFLIP_BROKER_ACCOUNT");

    assertThat(List.of(prepare(fromBitcoin("0.01")).broker(), prepare(fromEther()).broker()))
        .containsOnly(ChainflipWorld.BROKER);
    world.broker.actAs(ChainflipWorld.AFFILIATE);
    refuses(ErrorCode.WOULD_REFUND, fromEther(), "not a registered broker");
    refuses(ErrorCode.MISSING_ARGUMENT, fromEther().encoder("local"), "names a broker");
  }

  @Test
  void aToken_isApprovedForExactlyTheAmount_andReachesTheVault() {
    String vault = ChainflipContracts.ETHEREUM_VAULT.toString();
    try (Anvil anvil = Anvil.start(1)) {
      environment.put("ETHEREUM_RPC_URL", anvil.url().toString());
      anvil.setBalance(EVM, BigInteger.TEN.pow(18));
      TestToken usdc = TestToken.usdc(anvil).setBalance(EVM, 80_000_000);
      // As xSwapToken does, this pulls its fifth argument of the token that is its fourth.
      anvil.call(
          "anvil_setCode",
          vault,
          EvmAssembly.assemble(
              """
              0x23b872dd 0 MSTORE  CALLER 32 MSTORE  ADDRESS 64 MSTORE  132 CALLDATALOAD 96 MSTORE
              0 0 100 28 0 100 CALLDATALOAD GAS CALL ISZERO @refuse JUMPI STOP refuse: 0 0 REVERT
              """));

      PreparedChainflipSwap swap = prepare(fromUsdc());
      assertThat(swap.steps()).hasSize(2);
      for (PreparedChainflipSwap.Step step : swap.steps()) {
        send(step.prepared());
        anvil.call("evm_mine");
      }

      assertThat(usdc.balance(vault)).isEqualTo(50_000_000);
      assertThat(usdc.allowance(EVM, vault)).isZero();
      assertThat(terms(swap)).containsEntry("refundAddress", EVM);
      refuses(ErrorCode.INSUFFICIENT_FUNDS, fromUsdc(), "30 USDC");
    }
  }

  @Test
  void fromTron_goesByHash_andCountsTheMemoFee() {
    PreparedChainflipSwap swap = prepare(fromTrx());

    assertThat(review(swap).requiredSettings()).containsExactly(AppSetting.SIGN_BY_HASH);
    assertThat(review(swap).trusted("cost").orElseThrow().detail()).contains("1 TRX for the memo");
    assertThat(notices(swap)).doesNotContain("contract-recipient");
    assertThat(terms(swap)).containsEntry("refundAddress", TRON);
    send(swap.first().prepared());
    world.tron.mine();
    assertThat(world.tron.balanceOf(ChainflipWorld.TRON_VAULT)).isEqualTo(400_000_000);
    assertThat(world.tron.balanceOf(TRON)).isEqualTo(599_000_000);
  }

  @Test
  void anyPairedAddress_isAnAllowedReceiver() throws IOException {
    Files.writeString(
        home.resolve("config.toml"),
        "[rules]\nallowed_recipients = [\"%s\", \"%s\"]"
            .formatted(ChainflipContracts.ETHEREUM_VAULT, ChainflipWorld.CHANNEL));

    assertThat(notices(prepare(fromEther().toAddress(bitcoinAddress(false, 12)))))
        .doesNotContain("foreign-receiver");
    assertThat(terms(prepare(fromBitcoin("0.01")))).containsEntry("receiver", EVM);
    refuses(ErrorCode.REFUSED_BY_RULES, fromEther().toAddress(BITCOIN_STRANGER), BITCOIN_STRANGER);
    refuses(
        ErrorCode.REFUSED_BY_RULES,
        fromEther().broker(ChainflipWorld.OTHER_BROKER),
        "only the owner");
  }

  @Test
  void aQuote_takesTheBrokersLeastFee_andAsksNoBroker() {
    world.node.minimumCommission(ChainflipWorld.BROKER, 20);

    JsonNode quote =
        Catalogue.find("get_chainflip_quote")
            .orElseThrow()
            .call(
                bridge(),
                Json.object()
                    .put("fromChain", "ethereum")
                    .put("fromToken", "ETH")
                    .put("toChain", "bitcoin")
                    .put("toToken", "BTC")
                    .put("amount", "1"),
                Listener.SILENT)
            .json();

    // 4,000,000 sat, less 0.1%, then 0.2%, then 300.
    assertThat(quote.at("/expectedOut/baseUnits").asText()).isEqualTo("3987708");
    assertThat(quote.at("/minOut/formatted").asText()).isEqualTo("0.03967769 BTC");
    assertThat(world.broker.asked()).isEmpty();
  }

  @Test
  void aMessageToAssetHub_isJudgedByTheNode() {
    world.rate("Ethereum.ETH", "Assethub.DOT", 100_000, 1);
    world.node.answering(
        "cf_request_swap_parameter_encoding",
        params -> {
          throw new ChainflipStandIn.Refusal(-32603, "DispatchError: Invalid CCM");
        });

    refuses(
        ErrorCode.WOULD_REFUND,
        new ChainflipSwapRequest("ethereum", "ETH", "assethub", "DOT", "1")
            .toAddress(POLKADOT)
            .message("0xff", 1),
        "Invalid CCM");
    assertThat(world.node.calls("cf_request_swap_parameter_encoding").get(0).get(0).asText())
        .isEqualTo(ChainflipWorld.BROKER);
  }
}
