package dev.signbridge.apdu;

import dev.signbridge.base.Bytes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Passes everything to another device and keeps the exchanges, for a {@link ReplayDevice}. */
public final class RecordingDevice implements Device {
  private final Device device;
  private final List<Exchange> exchanges = Collections.synchronizedList(new ArrayList<>());

  public RecordingDevice(Device device) {
    this.device = device;
  }

  /** Returns the commands and replies so far, in order. */
  public List<Exchange> exchanges() {
    return List.copyOf(exchanges);
  }

  @Override
  public String name() {
    return device.name();
  }

  @Override
  public Optional<String> lockName() {
    return device.lockName();
  }

  @Override
  public boolean canLeaveApp() {
    return device.canLeaveApp();
  }

  @Override
  public boolean isHardware() {
    return device.isHardware();
  }

  @Override
  public boolean holdsTestSeed() {
    return device.holdsTestSeed();
  }

  @Override
  public Transport connect() {
    Transport link = device.connect();
    return new Transport() {
      @Override
      public Bytes exchange(Bytes command) {
        return keep(command, link.exchange(command));
      }

      @Override
      public Bytes exchange(Bytes command, Duration patience) {
        return keep(command, link.exchange(command, patience));
      }

      private Bytes keep(Bytes command, Bytes reply) {
        exchanges.add(new Exchange(command, reply));
        return reply;
      }

      @Override
      public void close() {
        link.close();
      }
    };
  }
}
