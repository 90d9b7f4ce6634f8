package dev.signbridge.speculos.eth;

import dev.signbridge.speculos.harness.RandomSuite;
import dev.signbridge.speculos.harness.Scenario;
import java.util.Random;

class TypedDataRandomTest extends RandomSuite {
  @Override
  protected Scenario generate(String name, Random random) {
    String json = new RandomTypedData(random, true).next();
    return TypedDataScenarios.signing(
        name, json, random.nextInt(3) == 0 ? TypedDataScenarios.RAW : TypedDataScenarios.BLIND);
  }
}
