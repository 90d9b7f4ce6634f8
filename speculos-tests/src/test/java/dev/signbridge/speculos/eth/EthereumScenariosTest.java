package dev.signbridge.speculos.eth;

import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import java.util.List;
import java.util.stream.Stream;

class EthereumScenariosTest extends ScenarioSuite {
  @Override
  protected List<Scenario> scenarios() {
    return Stream.of(
            VectorScenarios.all(),
            AccountScenarios.all(),
            ScreenScenarios.all(),
            ProtocolScenarios.all())
        .flatMap(List::stream)
        .toList();
  }
}
