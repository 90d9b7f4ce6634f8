package dev.signbridge.bridge.chainflip;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.Prepared;
import dev.signbridge.bridge.chainflip.ChainflipSwapRequest.AffiliateFee;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.ChainflipWorld;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.TestToken;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class VaultSwapRefusalsTest extends VaultSwapBench {
  private static final String DEPOSITS = "/ingress_egress/minimum_deposit_amounts/";

  @Test
  void whatTheNetworkWouldKeep() {
    refuses(ErrorCode.DUST, fromBitcoin("0.00009999"), "its minimum is 0.0001 BTC");
    world.node.environment("/ingress_egress/egress_dust_limits/Bitcoin/BTC", 3_980_000);
    refuses(ErrorCode.DUST, fromEther(), "The least payout is 0.03975721 BTC");
    world.node.environment("/swapping/maximum_swap_amounts/Tron/TRX", 399_000_000);
    refuses(ErrorCode.NO_ROUTE, fromTrx(), "keeps the rest");
    world.node.environment(DEPOSITS + "Tron/USDT", null);
    refuses(ErrorCode.NO_ROUTE, fromTronUsdt(), "does not list USDT on tron");
  }

  @Test
  void whatTheNetworkWouldRefund() {
    refuses(
        ErrorCode.WOULD_REFUND,
        fromEther().broker(ChainflipWorld.AFFILIATE),
        "not a registered broker");
    refuses(
        ErrorCode.WOULD_REFUND,
        fromEther()
            .brokerFeeBps(995)
            .affiliates(new AffiliateFee(ChainflipWorld.AFFILIATE, "6"))
            .acknowledgeHighCommission(true),
        "1001 bps");
    refuses(ErrorCode.WOULD_REFUND, fromEther().retryBlocks(601), "the limit is 600");
    refuses(ErrorCode.WOULD_REFUND, fromEther().chunks(3, 7_201), "14402 blocks");
    refuses(ErrorCode.INVALID_ARGUMENT, fromEther().chunks(0, 2), "chunks");
    refuses(ErrorCode.INVALID_ARGUMENT, fromEther().chunks(2, 0), "chunkIntervalBlocks");
    refuses(ErrorCode.WOULD_REFUND, fromEther().minOut("0.04"), "above the quote of 0.039957 BTC");
    refuses(ErrorCode.REVIEW_FAILED, fromTrx().oracleSlippageBps(50), "TRX on tron has no oracle");
    assertThat(terms(prepare(fromEther().retryBlocks(600).chunks(3, 7_200))))
        .containsEntry("chunks", "3");
  }

  @Test
  void safeMode() {
    world.node.safeMode("/ingress_egress_tron/vault_deposit_witnessing_enabled", false);
    refuses(ErrorCode.NO_ROUTE, fromTrx(), "deposits on tron");
    world.node.safeMode("/swapping/swaps_enabled", false);
    refuses(ErrorCode.NO_ROUTE, fromEther(), "all swaps");
  }

  @Test
  void noSwapGoesWithoutPriceProtection() {
    refuses(ErrorCode.INVALID_AMOUNT, fromEther().minOut("0"), "zero");
    refuses(ErrorCode.SLIPPAGE_TOO_HIGH, fromEther().slippageBps(101), "101 bps");
    refuses(ErrorCode.SLIPPAGE_TOO_HIGH, fromEther().minOut("0.039"), "more than 100 bps");
    refuses(
        ErrorCode.SLIPPAGE_TOO_HIGH,
        fromEther().minOut("0.037").acknowledgeHighSlippage(true),
        "more than 500 bps");
    ChainflipSwapRequest unquoted =
        new ChainflipSwapRequest("ethereum", "ETH", "ethereum", "FLIP", "1");
    refuses(ErrorCode.NO_ROUTE, unquoted, "never goes without price protection");

    PreparedChainflipSwap swap = prepare(unquoted.minOut("5000").acknowledgeHighSlippage(true));

    assertThat(swap.quote().expectedOut()).isEmpty();
    assertThat(terms(swap)).containsEntry("minimumOut", "5000000000000000000300");
  }

  @Test
  void feesThatAreHighOrNotTheBrokers() {
    refuses(ErrorCode.FEE_TOO_HIGH, fromEther().brokerFeeBps(101), "101 bps");
    refuses(
        ErrorCode.INVALID_ARGUMENT,
        fromEther().affiliates(new AffiliateFee(ChainflipWorld.OTHER_BROKER, "1")),
        "affiliate");
    refuses(
        ErrorCode.INVALID_ARGUMENT,
        fromEther().affiliates(new AffiliateFee(ChainflipWorld.AFFILIATE, "256")),
        "256");
    world.node.minimumCommission(ChainflipWorld.BROKER, 20);
    refuses(ErrorCode.FEE_TOO_LOW, fromEther().brokerFeeBps(19), "at least 20 bps");
  }

  @Test
  void argumentsThatDoNotFit() {
    refuses(
        ErrorCode.UNKNOWN_CHAIN,
        new ChainflipSwapRequest("solana", "SOL", "tron", "TRX", "1"),
        "solana");
    refuses(
        ErrorCode.UNKNOWN_CHAIN,
        new ChainflipSwapRequest("tron", "TRX", "base", "ETH", "1"),
        "base");
    refuses(
        ErrorCode.UNKNOWN_TOKEN,
        new ChainflipSwapRequest("tron", "USDC", "bitcoin", "BTC", "1"),
        "USDC");
    refuses(
        ErrorCode.CONFLICTING_ARGUMENTS,
        new ChainflipSwapRequest("tron", "TRX", "tron", "native", "1"),
        "same asset");
    refuses(
        ErrorCode.INVALID_AMOUNT,
        new ChainflipSwapRequest("tron", "TRX", "bitcoin", "BTC", "max"),
        "max");
    refuses(
        ErrorCode.MISSING_ARGUMENT,
        new ChainflipSwapRequest("tron", "TRX", "solana", "SOL", "1"),
        "solana");
    refuses(ErrorCode.WRONG_NETWORK, fromEther().toAddress(STRANGER), STRANGER);
    refuses(ErrorCode.INVALID_ADDRESS, fromTrx().toAddress(TestToken.USDC), "lost");
    refuses(ErrorCode.CONFLICTING_ARGUMENTS, fromBitcoin("0.01").message("0x01", 1), "No message");
    refuses(ErrorCode.CONFLICTING_ARGUMENTS, fromTrx().message("0x01", 1), "your own account");
    refuses(ErrorCode.CONFLICTING_ARGUMENTS, fromEther().accountIndex(1), "from Bitcoin");
  }

  @Test
  void aDepositAddressThatNoIndependentKeyGives() {
    world.node.broker(ChainflipWorld.AFFILIATE);
    refuses(
        ErrorCode.NO_ROUTE,
        fromBitcoin("0.01").broker(ChainflipWorld.AFFILIATE).encoder("local"),
        "no private Bitcoin channel");
    world.node.bitcoinKey("c6047f9441ed7d6d3045406e95c07cd85c778e4b8cef3ca7abac09b95c709ee5");
    refuses(ErrorCode.SERVICE_BAD_REPLY, fromBitcoin("0.01"), "vault key does not give");
    environment.put(
        "CHAINFLIP_BROKER_URL",
        world.node.url().toString().replace("127.0.0.1", "LOCALHOST") + "broker");
    refuses(ErrorCode.INVALID_CONFIG, fromBitcoin("0.01"), "same server");
    world.node.vault("Ethereum", "11".repeat(20));
    refuses(ErrorCode.SERVICE_WRONG_CHAIN, fromEther().encoder("local"), "the node lists 0x1111");
  }

  @Test
  void whatChangesBeforeSigning_makesTheHandleStale() {
    Prepared bitcoin = prepare(fromBitcoin("0.01")).first().prepared();
    Prepared ether = prepare(fromEther()).first().prepared();
    Prepared trx = prepare(fromTrx()).first().prepared();

    world.node.liquidityProvider(ChainflipWorld.BROKER);
    assertStale(() -> send(ether), "not a registered broker");
    world.node.environment(DEPOSITS + "Tron/TRX", 400_000_001);
    assertStale(() -> send(trx), "its minimum");
    world.node.answering("cf_get_vault_addresses", params -> Map.of("bitcoin", List.of()));
    assertStale(() -> send(bitcoin), "vault key has changed");
    assertStale(
        () -> bridge().handles().sign(bitcoin.handle(), true, Listener.SILENT),
        "vault key has changed");
    world.node.safeMode("/swapping/swaps_enabled", false);
    assertStale(() -> send(bitcoin), "safe mode");
  }

  @Test
  void aMessageToAnAddressWithNoCode() {
    world.ethereum.answer("eth_getCode", "0x");
    refuses(
        ErrorCode.INVALID_ADDRESS,
        fromTrx().toAddress(STRANGER).message("0x01", 1),
        "no contract on ethereum");

    String contract = "TLa2f6VPqDgRE67v1736s7bJ8Ray5wYjU7";
    ChainflipSwapRequest toTron =
        new ChainflipSwapRequest("arbitrum", "ETH", "tron", "USDT", "1")
            .toAddress(contract)
            .message("0x01", 1);
    world.rate("Arbitrum.ETH", "Tron.USDT", 250_000_000, 1);
    refuses(ErrorCode.INVALID_ADDRESS, toTron, "no contract on tron");
    world.tron.token(contract, "", 0);
    assertThat(terms(prepare(toTron))).containsEntry("receiver", contract);
  }

  /** The refusal is that of the runtime's {@code cf_request_swap_parameter_encoding}. */
  @Test
  void aNodeThatListsNoStorage_judgesTheBrokersFeeItself() {
    world.node.without("state_getKeysPaged");
    refuses(ErrorCode.SERVICE_FAILED, fromEther(), "cf_request_swap_parameter_encoding");

    world.node.answering(
        "cf_request_swap_parameter_encoding",
        params -> {
          if (params.get(4).asInt() < 20) {
            throw new ChainflipStandIn.Refusal(
                -32603, "DispatchError: Broker commission is too low");
          }
          return Map.of("chain", "Ethereum", "calldata", "0x", "value", "0x0", "to", STRANGER);
        });
    refuses(ErrorCode.FEE_TOO_LOW, fromEther().brokerFeeBps(19), "too low");
    assertThat(terms(prepare(fromEther().brokerFeeBps(20)))).containsEntry("brokerFeeBps", "20");
  }

  private static void assertStale(ThrowingCallable call, String words) {
    Failures.assertFails(ErrorCode.HANDLE_STALE, call).hasMessageContaining(words);
  }
}
