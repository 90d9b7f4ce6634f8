package dev.signbridge.bridge;

import dev.signbridge.apdu.AppInfo;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.internal.config.Config;
import dev.signbridge.bridge.internal.store.AccountStore;
import dev.signbridge.bridge.internal.store.Database;
import dev.signbridge.bridge.internal.store.Home;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Tries each thing that signing depends on, and goes on after a failure. */
record Doctor(Home home, Supplier<Config> config, Supplier<AppInfo> openApp) {
  List<Finding> examine() {
    return List.of(
        attempt("java", () -> Runtime.version() + " on " + System.getProperty("os.name")),
        attempt("home", home::describe),
        attempt("database", this::describeDatabase),
        attempt("config", () -> config.get().describe()),
        attempt("device", this::describeApp));
  }

  private String describeDatabase() {
    Database database = new Database(home);
    database.requireSound();
    return "paired accounts: " + new AccountStore(database).all().size();
  }

  private String describeApp() {
    AppInfo app = openApp.get();
    return app.isDashboard() ? "ready, on its dashboard" : "ready, with " + app + " open";
  }

  private static Finding attempt(String subject, Supplier<String> check) {
    try {
      return new Finding(subject, check.get(), Optional.empty());
    } catch (SignBridgeException e) {
      return new Finding(subject, e.getMessage(), Optional.of(e));
    }
  }
}
