package dev.signbridge.apdu;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.signbridge.apdu.usb.UsbDevice;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.time.Duration;

/**
 * A program that uses a device as its standard input says, for tests that need another process. It
 * prints one line for each order: the result, or an error's code, message and fix.
 */
public final class SessionShell {
  private static final Duration SWITCH_PATIENCE = Duration.ofSeconds(20);

  private DeviceSession session;
  private Thread worker;

  private SessionShell() {}

  public static void main(String[] arguments) {
    new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .forEach(new SessionShell()::start);
  }

  private void start(String line) {
    if (line.equals("interrupt")) {
      worker.interrupt();
    } else {
      worker = new Thread(() -> System.out.println(outcome(line.split(" ", 2))));
      worker.start();
    }
  }

  private String outcome(String[] order) {
    try {
      return switch (order[0]) {
        case "list" ->
            UsbDevice.attached().stream()
                .map(ledger -> ledger.path() + " " + ledger.model())
                .toList()
                .toString();
        case "take" -> take(order[1].equals("any") ? UsbDevice.any() : UsbDevice.at(order[1]));
        case "release" -> release();
        case "open" -> session.openApp(order[1]).toString();
        case "send" ->
            session.send(Apdu.read(Bytes.parseHex(order[1])).orElseThrow()).toBytes().toHex();
        default -> throw new IllegalArgumentException(order[0]);
      };
    } catch (SignBridgeException e) {
      return "%s: %s %s".formatted(e.code().id(), e.getMessage(), e.fix());
    } catch (RuntimeException | LinkageError e) {
      return e.toString();
    }
  }

  private String take(Device device) {
    release();
    session = new DeviceSession(device, instruction -> {}, Duration.ZERO, SWITCH_PATIENCE);
    return "taken";
  }

  private String release() {
    if (session != null) {
      session.close();
    }
    return "released";
  }
}
