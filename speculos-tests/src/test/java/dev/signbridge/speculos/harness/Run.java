package dev.signbridge.speculos.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.Exchange;
import dev.signbridge.apdu.RecordingDevice;
import dev.signbridge.apdu.screen.DeviceField;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.SignBridge;
import dev.signbridge.bridge.SignOptions;
import dev.signbridge.bridge.SignResult;
import dev.signbridge.bridge.TransactionFile;
import dev.signbridge.verify.Review;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a scenario works with. Afterwards the screens must equal what it predicted, so a scenario
 * that predicts nothing claims that nothing is shown.
 */
public final class Run {
  /** The time on the bridge's clock. */
  public static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

  private final RecordingDevice device;
  private final Path home;
  private final SignBridge bridge;
  private final Map<String, String> results = new TreeMap<>();
  private Screens predicted = Screens.NONE;

  Run(Device device, Path home) {
    this.device = new RecordingDevice(device);
    this.home = home;
    this.bridge = bridge(Map.of());
  }

  /** Returns the device, for a scenario that goes below the bridge. */
  public Device device() {
    return device;
  }

  /** Returns a bridge to the device, with an empty home. */
  public SignBridge bridge() {
    return bridge;
  }

  /** Returns a bridge with the same device and home, and these services. */
  public SignBridge bridge(Map<String, String> environment) {
    return SignBridge.builder(device)
        .home(home)
        .environment(environment)
        .clock(Clock.fixed(NOW, ZoneOffset.UTC))
        .build();
  }

  /** Returns the exchanges so far. */
  public List<Exchange> exchanges() {
    return device.exchanges();
  }

  /** Signs with every risk accepted, and predicts the screens of the review. */
  public SignResult sign(String transaction) {
    return sign(transaction, SignOptions.defaults().withAcceptRisk(true));
  }

  /** Signs, and predicts the screens of the review unless the bridge stops before the device. */
  public SignResult sign(String transaction, SignOptions options) {
    List<Review> reviews = new ArrayList<>();
    Listener listener =
        new Listener() {
          @Override
          public void onReview(Review review) {
            reviews.add(review);
          }
        };
    try {
      SignResult result = bridge.sign(TransactionFile.of(transaction), options, listener);
      predict(Screens.of(result.review()));
      return result;
    } catch (SignBridgeException e) {
      if (e.code() == ErrorCode.DECLINED) {
        reviews.forEach(review -> predict(Screens.of(review)));
      }
      throw e;
    }
  }

  /** Adds to what the device must show. */
  public void predict(Screens screens) {
    predicted = predicted.then(screens);
  }

  public void predict(DeviceField... fields) {
    predict(new Screens(List.of(fields), Set.of()));
  }

  /** Notes a value that the virtual device must give just as the firmware did. */
  public void result(String name, Object value) {
    assertThat(results.put(name, value.toString())).as("an earlier result named " + name).isNull();
  }

  Screens predicted() {
    return predicted;
  }

  Map<String, String> results() {
    return results;
  }
}
