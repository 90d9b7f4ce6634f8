package dev.signbridge.ledger.eth;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TokenTest {
  @Test
  void usdcHasTheDescriptorThatLedgersClientSends() {
    Token usdc =
        Token.find(1, EvmAddress.parse("0xa0b86991c6218b36c1d19d4a2e9eb0ce3606eb48")).orElseThrow();

    assertThat(usdc).returns("USDC", Token::ticker).returns(6, Token::decimals);
    assertThat(usdc.descriptor().toHex())
        .isEqualTo(
            Fixtures.vector("USDC transfer with its descriptor").get("tokenDescriptor").asText());
    assertThat(Token.find(137, usdc.contract())).isEmpty();
  }

  @Test
  void shippedTokensAreUniquePrintableAndOnTheFiveChains() {
    assertThat(Token.shipped())
        .map(token -> token.chainId() + " " + token.contract())
        .doesNotHaveDuplicates();
    assertThat(Token.shipped()).allMatch(token -> token.ticker().matches("[!-~]{1,20}"));
    assertThat(Token.shipped())
        .map(token -> EvmNetwork.of(token.chainId()).id())
        .containsOnly("ethereum", "arbitrum", "polygon", "base", "optimism");
  }
}
