package dev.signbridge.bridge.internal.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SharedOperatorTest {
  @ParameterizedTest
  @CsvSource({
    "https://a.example/rpc, http://A.example.:10997/broker, true",
    "https://a.example, https://b.example, false",
    "http://localhost:9944, http://127.0.0.2:9944, true",
    "http://0.0.0.0:9944, http://[0:0:0:0:0:0:0:1]:9944, true",
    "http://localhost:9944, http://127.0.0.1:10997, false"
  })
  void aHostHasOneOperator_unlessItIsThisMachine(URI node, URI broker, boolean shared) {
    assertThat(service(node).sharesOperatorWith(service(broker))).isEqualTo(shared);
  }

  private static Service service(URI url) {
    return new Service(url, Optional.empty(), true);
  }
}
