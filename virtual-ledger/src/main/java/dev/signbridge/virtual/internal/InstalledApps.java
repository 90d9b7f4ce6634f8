package dev.signbridge.virtual.internal;

import dev.signbridge.virtual.internal.btc.BitcoinApp;
import dev.signbridge.virtual.internal.eth.VirtualEthereumApp;
import dev.signbridge.virtual.internal.tron.VirtualTronApp;
import java.util.Optional;

/** The apps on the virtual device, by the name that opens them. */
public final class InstalledApps {
  private InstalledApps() {}

  public static Optional<VirtualApp> start(String name, Platform platform) {
    return Optional.ofNullable(
        switch (name) {
          case "Bitcoin" -> BitcoinApp.mainnet(platform);
          case "Bitcoin Test" -> BitcoinApp.testnet(platform);

          case "Ethereum" -> new VirtualEthereumApp(platform);

          case "Tron" -> new VirtualTronApp(platform);

          default -> null;
        });
  }
}
