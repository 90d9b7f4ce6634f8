package dev.signbridge.speculos.eth;

import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.speculos.harness.ScenarioSuite;
import java.util.List;
import java.util.stream.Stream;

class TypedDataScenariosTest extends ScenarioSuite {
  @Override
  protected List<Scenario> scenarios() {
    return Stream.concat(
            TypedDataScenarios.cases().stream().map(TypedDataScenarios.Case::scenario),
            TypedDataScenarios.others().stream())
        .toList();
  }
}
