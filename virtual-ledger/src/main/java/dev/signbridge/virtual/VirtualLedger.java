package dev.signbridge.virtual;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.signbridge.apdu.Apdu;
import dev.signbridge.apdu.AppInfo;
import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.Device;
import dev.signbridge.apdu.Reply;
import dev.signbridge.apdu.StatusWord;
import dev.signbridge.apdu.Transport;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.virtual.internal.InstalledApps;
import dev.signbridge.virtual.internal.Platform;
import dev.signbridge.virtual.internal.VirtualApp;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An in-process Ledger with the Bitcoin, Bitcoin Test, Ethereum and Tron apps. It speaks their real
 * commands, approves whatever it is asked unless told otherwise, and has no screen.
 *
 * <p>Its seed is Speculos's, which is public: anything sent to its addresses is lost.
 */
public final class VirtualLedger implements Device {
  private static final AppInfo DASHBOARD = new AppInfo("BOLOS", "1.5.1");
  private static final int CLA_SYSTEM = 0xb0;
  private static final int CLA_DASHBOARD = 0xe0;
  private static final int INS_GET_APP = 0x01;
  private static final int INS_QUIT_APP = 0xa7;
  private static final int INS_OPEN_APP = 0xd8;
  private static final int SW_WRONG_LENGTH = 0x6700;

  private final Owner owner = new Owner();
  private AppInfo open = DASHBOARD;
  private @Nullable VirtualApp app;
  private boolean locked;
  private boolean pluggedIn = true;
  private long exchangesUntilUnplug = Long.MAX_VALUE;

  /** Counts the times that the device left the bus. A link dies with its enumeration. */
  private int enumeration;

  private VirtualLedger() {}

  /** Returns a device on its dashboard, with every setting off. */
  public static VirtualLedger withFactorySettings() {
    return new VirtualLedger();
  }

  /** Returns a device with blind signing and TRON's data, contract and hash settings on. */
  public static VirtualLedger permissive() {
    return new VirtualLedger()
        .switchOn(
            AppSetting.BLIND_SIGNING,
            AppSetting.SMART_ACCOUNTS,
            AppSetting.TRANSACTION_DATA,
            AppSetting.CUSTOM_CONTRACTS,
            AppSetting.SIGN_BY_HASH);
  }

  /** Switches settings on, as the owner would in the menu of their app. */
  public synchronized VirtualLedger switchOn(AppSetting... settings) {
    owner.settings.addAll(List.of(settings));
    return this;
  }

  /** Switches settings off. */
  public synchronized VirtualLedger switchOff(AppSetting... settings) {
    owner.settings.removeAll(List.of(settings));
    return this;
  }

  /** Opens an app as its owner would by hand. */
  public synchronized VirtualLedger openApp(String name) {
    VirtualApp started =
        InstalledApps.start(name, owner)
            .orElseThrow(() -> new IllegalArgumentException("No app is named " + name));
    switchTo(name, started);
    return this;
  }

  /** Sets whether the owner declines every request from now on, that to open an app included. */
  public synchronized VirtualLedger declining(boolean declining) {
    owner.declining = declining;
    return this;
  }

  /** Answers every command with "locked" until {@link #unlock()}. */
  public synchronized VirtualLedger lock() {
    locked = true;
    return this;
  }

  /** Enters the PIN. */
  public synchronized VirtualLedger unlock() {
    locked = false;
    return this;
  }

  /** Pulls the cable, which also closes the open app. */
  public synchronized VirtualLedger unplug() {
    pluggedIn = false;
    exchangesUntilUnplug = Long.MAX_VALUE;
    switchTo(DASHBOARD.name(), null);
    return this;
  }

  /** Answers this many more commands, and loses its cable during the next. */
  public synchronized VirtualLedger unplugAfter(int exchanges) {
    exchangesUntilUnplug = exchanges;
    return this;
  }

  /** Plugs the device in again, on its dashboard. */
  public synchronized VirtualLedger plugIn() {
    pluggedIn = true;
    return this;
  }

  /** Returns how often the owner was asked to approve something inside an app. */
  public synchronized int prompts() {
    return owner.prompts;
  }

  /**
   * Starts serving this device on 127.0.0.1, with the protocol of Speculos's APDU port.
   *
   * @param port 0 for any free one
   * @throws SignBridgeException {@code usage} if the port cannot be had
   */
  public VirtualLedgerServer serve(int port) {
    return VirtualLedgerServer.start(this, port);
  }

  @Override
  public String name() {
    return "virtual";
  }

  @Override
  public boolean holdsTestSeed() {
    return true;
  }

  @Override
  public synchronized Transport connect() {
    if (!pluggedIn) {
      throw new SignBridgeException(
          ErrorCode.DEVICE_ABSENT,
          "The virtual device is not plugged in.",
          "Plug it in and retry.");
    }
    int link = enumeration;
    return command -> exchange(link, command);
  }

  private synchronized Bytes exchange(int link, Bytes command) {
    if (link == enumeration && exchangesUntilUnplug-- == 0) {
      unplug();
    }
    if (link != enumeration) {
      throw new SignBridgeException(
          ErrorCode.DEVICE_UNPLUGGED, "The virtual device went away.", "Plug it in and retry.");
    }
    if (locked) {
      return Reply.of(StatusWord.LOCKED).toBytes();
    }
    return Apdu.read(command).map(this::process).orElse(Reply.of(SW_WRONG_LENGTH)).toBytes();
  }

  private Reply process(Apdu command) {
    if (command.cla() == CLA_SYSTEM) {
      return answerAsSystem(command);
    }
    return app == null ? answerAsDashboard(command) : app.process(command);
  }

  private Reply answerAsSystem(Apdu command) {
    if (command.p1() != 0 || command.p2() != 0) {
      return Reply.of(StatusWord.UNKNOWN_CLASS);
    }
    return switch (command.ins()) {
      // A format byte, the name, the version, and from an app one byte of flags.
      case INS_GET_APP ->
          Reply.ok(
              Bytes.concat(
                  Bytes.of(1),
                  sized(open.name()),
                  sized(open.version()),
                  app == null ? Bytes.EMPTY : Bytes.of(1, 0)));
      case INS_QUIT_APP -> {
        if (app != null) {
          switchTo(DASHBOARD.name(), null);
        }
        yield Reply.ok(Bytes.EMPTY);
      }
      default -> Reply.of(StatusWord.UNKNOWN_CLASS);
    };
  }

  private Reply answerAsDashboard(Apdu command) {
    if (command.cla() != CLA_DASHBOARD) {
      return Reply.of(StatusWord.UNKNOWN_DASHBOARD_CLASS);
    }
    if (command.ins() != INS_OPEN_APP) {
      return Reply.of(StatusWord.UNKNOWN_DASHBOARD_INSTRUCTION);
    }
    String name = new String(command.data().toArray(), US_ASCII);
    Optional<VirtualApp> started = InstalledApps.start(name, owner);
    if (started.isEmpty()) {
      return Reply.of(StatusWord.APP_NOT_INSTALLED);
    }
    if (owner.declining) {
      return Reply.of(StatusWord.DECLINED_ON_DASHBOARD);
    }
    switchTo(name, started.get());
    return Reply.ok(Bytes.EMPTY);
  }

  private void switchTo(String name, @Nullable VirtualApp next) {
    if (app != null) {
      app.quit();
    }
    app = next;
    open = next == null ? DASHBOARD : new AppInfo(name, next.version());
    enumeration++;
  }

  private static Bytes sized(String text) {
    return Bytes.concat(Bytes.of(text.length()), Bytes.copyOf(text.getBytes(US_ASCII)));
  }

  private static final class Owner implements Platform {
    private final Set<AppSetting> settings = EnumSet.noneOf(AppSetting.class);
    private boolean declining;
    private int prompts;

    @Override
    public boolean isOn(AppSetting setting) {
      return settings.contains(setting);
    }

    @Override
    public boolean approves() {
      prompts++;
      return !declining;
    }
  }
}
