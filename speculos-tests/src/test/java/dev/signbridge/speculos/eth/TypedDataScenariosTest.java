package dev.signbridge.speculos.eth;

class TypedDataScenariosTest extends ScenarioSuite {
  @Override
  protected List<Scenario> scenarios() {
    return Stream.concat(TypedDataScenarios.cases().stream().map(TypedDataScenarios.Case::scenario), TypedDataScenarios.others().stream()).toList();
  }
}
