package dev.signbridge.bridge.internal;

import dev.signbridge.bridge.internal.store.Uptime;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Optional;

/** The computer's clock, with the uptime by which a jump of that clock can be told. */
public final class MachineClock extends Clock {
  private final Clock wall;
  private final Path proc;

  public MachineClock() {
    this(Clock.systemUTC(), Path.of("/proc"));
  }

  /** {@code proc} is where Linux's process file system is mounted. */
  public MachineClock(Clock wall, Path proc) {
    this.wall = wall;
    this.proc = proc;
  }

  /** Only Linux tells it to Java in a way that processes can compare. */
  Optional<Uptime> uptime() {
    try {
      String boot = Files.readString(proc.resolve("sys/kernel/random/boot_id")).strip();
      String seconds = Files.readString(proc.resolve("uptime")).split(" ", 2)[0];
      long millis = new BigDecimal(seconds).movePointRight(3).longValue();
      return Optional.of(new Uptime(boot, Duration.ofMillis(millis)));
    } catch (IOException | NumberFormatException notLinux) {
      return Optional.empty();
    }
  }

  @Override
  public Instant instant() {
    return wall.instant();
  }

  @Override
  public ZoneId getZone() {
    return wall.getZone();
  }

  @Override
  public Clock withZone(ZoneId zone) {
    return new MachineClock(wall.withZone(zone), proc);
  }
}
