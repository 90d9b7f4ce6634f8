package dev.signbridge.speculos.tron;

import static dev.signbridge.speculos.tron.TronSteps.PERMISSIVE;
import static dev.signbridge.speculos.tron.TronSteps.RISKY;
import static dev.signbridge.speculos.tron.TronSteps.scenario;
import static dev.signbridge.speculos.tron.TronSteps.sign;
import static dev.signbridge.speculos.tron.TronSteps.tokens;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.speculos.harness.RandomSuite;
import dev.signbridge.speculos.harness.Scenario;
import dev.signbridge.testsupport.RandomTron;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;

class TronRandomTest extends RandomSuite {
  @Override
  protected Scenario generate(String name, Random random) {
    String raw = new RandomTron(random, tokens(), Long.SIZE - 1).next();
    SignOptions options = RISKY.withByHash(random.nextInt(20) == 0);
    Set<AppSetting> settings = new HashSet<>(PERMISSIVE);
    if (random.nextInt(8) == 0) {
      settings.add(AppSetting.TRUNCATE_ADDRESS);
    }
    return scenario(name, run -> sign(run, raw, options)).with(settings);
  }
}
