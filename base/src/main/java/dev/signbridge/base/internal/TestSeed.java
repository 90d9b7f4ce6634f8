package dev.signbridge.base.internal;

/** The public seed of Speculos and the virtual device. Anything sent to its addresses is lost. */
public final class TestSeed {
  public static final String MNEMONIC =
      "glory promote mansion idle axis finger extra february uncover one trip resource lawn turtle"
          + " enact monster seven myth punch hobby comfort wild raise skin";
  public static final String FINGERPRINT = "f5acc2fd";
  public static final String FIRST_BITCOIN_ADDRESS = "bc1qqtl9jlrwcr3fsfcjj2du7pu6fcgaxl5dsw2vyg";
  public static final String FIRST_EVM_ADDRESS = "0xDad77910DbDFdE764fC21FCD4E74D71bBACA6D8D";
  public static final String FIRST_TRON_ADDRESS = "TMVkf58Mk6JiVHXFqScrFCCfy5cgMoKhN1";

  private TestSeed() {}
}
