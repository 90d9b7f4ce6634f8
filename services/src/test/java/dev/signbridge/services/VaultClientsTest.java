package dev.signbridge.services;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.testsupport.ChainflipStandIn;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.LoopbackServer;
import dev.signbridge.testsupport.ThorNodeStandIn;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VaultClientsTest {
  private static final String VAULT = "bc1qkqg0v50q2wj7r5jykkmsjm549kpua70yfyav5t";
  private static final String EVM_VAULT = "0x215520b3943c89e4fa501902ef7b76fdd199023b";
  private static final String ROUTER = "0xD37BbE5744D730a1d98d8DC97c42F0Ca46aD7146";

  @Test
  void readsThorchainsVaultsAndPauses() {
    try (ThorNodeStandIn node = new ThorNodeStandIn()) {
      node.vault("BTC", VAULT).vault("ETH", EVM_VAULT, ROUTER).raise("ETH", "chain_trading_paused");
      BigInteger dust = BigInteger.valueOf(10_000);
      assertThat(new ThorNodeClient(node.url()).inboundAddresses())
          .isEqualTo(
              Map.of(
                  "BTC", new ThorNodeClient.Inbound(VAULT, Optional.empty(), false, dust),
                  "ETH", new ThorNodeClient.Inbound(EVM_VAULT, Optional.of(ROUTER), true, dust)));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<html>",
        "{}",
        "[1]",
        "[{'chain':'BTC','address':'" + VAULT + "'}]",
        "[{'chain':'BTC','halted':false}]",
        "[{'chain':'BTC','address':'" + VAULT + "','halted':false,'dust_threshold':'-1'}]"
      })
  void refusesAThorNodesMalformedReply(String body) {
    try (LoopbackServer node =
        new LoopbackServer(LoopbackServer.reply(200, body.replace('\'', '"')))) {
      Failures.assertFails(
          ErrorCode.SERVICE_BAD_REPLY, new ThorNodeClient(node.url(""))::inboundAddresses);
    }
  }

  @Test
  void readsChainflipsBitcoinVaults() {
    try (ChainflipStandIn node =
        new ChainflipStandIn().bitcoinVault(ChainflipStandIn.BROKER, VAULT)) {
      assertThat(new ChainflipClient(node.url()).deposits().vaults().brokersByAddress())
          .isEqualTo(Map.of(VAULT, ChainflipStandIn.BROKER));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "null",
        "{'bitcoin':[[]]}",
        "{'bitcoin':[['" + ChainflipStandIn.BROKER + "',{'Btc':[65634]}]]}"
      })
  void refusesAChainflipNodesMalformedReply(String result) {
    String body = "{'jsonrpc':'2.0','id':1,'result':%s}".formatted(result).replace('\'', '"');
    try (LoopbackServer node = new LoopbackServer(LoopbackServer.reply(200, body))) {
      Failures.assertFails(
          ErrorCode.SERVICE_BAD_REPLY, new ChainflipClient(node.url("/")).deposits()::vaults);
    }
  }
}
