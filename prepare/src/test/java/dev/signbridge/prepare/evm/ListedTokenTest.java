package dev.signbridge.prepare.evm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.ledger.eth.Token;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListedTokenTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 10, 137, 8453, 42161})
  void theListAgreesWithLedgersDescriptors(long chainId) {
    List<ListedToken> described =
        ListedToken.on(chainId).stream()
            .filter(token -> Token.find(chainId, token.contract()).isPresent())
            .toList();

    assertThat(described)
        .isNotEmpty()
        .allSatisfy(token -> assertThat(ListedToken.at(chainId, token.contract())).contains(token));
    assertThat(ListedToken.on(chainId)).extracting(ListedToken::symbol).doesNotHaveDuplicates();
  }
}
