package dev.signbridge.virtual.internal.eth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.eth.Token;
import org.junit.jupiter.api.Test;

class TokenDescriptorsTest {
  @Test
  void everyShippedDescriptorBearsLedgersSignature() throws Refused {
    TokenDescriptors descriptors = new TokenDescriptors();
    for (Token token : Token.shipped()) {
      descriptors.provide(token.descriptor());
      assertThat(descriptors.describes(token.contract().bytes())).isTrue();
    }
  }

  @Test
  void everyTruncationIsRefused() {
    Bytes whole = Token.shipped().get(0).descriptor();
    for (int size = 0; size < whole.size(); size++) {
      Bytes part = whole.slice(0, size);
      assertThatThrownBy(() -> new TokenDescriptors().provide(part)).isInstanceOf(Refused.class);
    }
  }
}
