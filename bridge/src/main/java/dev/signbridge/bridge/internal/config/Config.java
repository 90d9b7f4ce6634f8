package dev.signbridge.bridge.internal.config;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The owner's settings: {@code config.toml}, and the variables that name services. */
public record Config(Path file, Services services, Contacts contacts, Rules rules) {
  /** Reads all of the file, so that a fault in any part stops everything that depends on it. */
  public static Config load(Path file, Map<String, String> environment) {
    Table top =
        new ConfigFile(file)
            .read()
            .allowing(
                List.of(
                    "bitcoin",
                    "evm",
                    "tron",
                    "lifi",
                    "thorchain",
                    "chainflip",
                    "contacts",
                    "rules"));
    Services services = new Services(top, environment);
    Contacts contacts = new Contacts(top.table("contacts"));
    return new Config(file, services, contacts, Rules.read(top.table("rules"), services, contacts));
  }

  public String describe() {
    return Files.exists(file) ? file + " is valid" : "no config.toml, so the defaults hold";
  }
}
