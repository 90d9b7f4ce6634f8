package dev.signbridge.speculos.bitcoin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.Device;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.bridge.Listener;
import dev.signbridge.cli.hwi.Hwi;
import dev.signbridge.psbt.Psbt;
import dev.signbridge.psbt.PsbtInput;
import dev.signbridge.psbt.PsbtOutput;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One command line for HWI and for us.
 *
 * @param arguments in which {@link #DEVICE} stands for the emulator
 * @param difference how our reply follows from HWI's, as docs/hwi.md lists it
 */
record HwiCall(
    String name,
    BitcoinUi app,
    List<String> arguments,
    String stdin,
    boolean declines,
    UnaryOperator<Reply> difference) {
  static final String DEVICE = "tcp:EMULATOR";

  /** An exit status and the whole of stdout. */
  record Reply(int status, String out) {
    static Reply error(int status, int code) {
      return new Reply(status, "{\"error\": \"…\", \"code\": %d}\n".formatted(code));
    }

    Reply replacing(String pattern, String replacement) {
      return new Reply(status, out.replaceAll(pattern, replacement));
    }

    /** Blanks what is not expected to repeat: the words of an error, and Schnorr signatures. */
    Reply comparable() {
      Reply worded = replacing("\"error\": \".*\", \"code\"", "\"error\": \"…\", \"code\"");
      Matcher psbt = Pattern.compile("\"psbt\": \"([^\"]+)\", \"signed\": true").matcher(out);
      return psbt.find()
          ? new Reply(status, out.replace(psbt.group(1), fields(Psbt.parseBase64(psbt.group(1)))))
          : worded;
    }

    private static String fields(Psbt psbt) {
      Psbt blanked =
          psbt.updateInputs(
              input ->
                  input
                      .taprootKeySignature()
                      .map(
                          signature ->
                              input.withTaprootKeySignature(
                                  Bytes.concat(Bytes.copyOf(new byte[64]), signature.slice(64))))
                      .orElse(input));
      return Stream.of(
              Stream.of(blanked.global()),
              blanked.inputs().stream().map(PsbtInput::fields),
              blanked.outputs().stream().map(PsbtOutput::fields))
          .flatMap(maps -> maps)
          .map(map -> new TreeMap<>(map.entries()))
          .toList()
          .toString();
    }
  }

  /** Splits the line at its spaces, and names the call by it. */
  static HwiCall of(String line, String... more) {
    List<String> words =
        Stream.concat(
                Pattern.compile(" +").splitAsStream(line).filter(word -> !word.isEmpty()),
                Stream.of(more))
            .toList();
    return new HwiCall(
        String.join(" ", words), BitcoinUi.MAINNET, words, "", false, UnaryOperator.identity());
  }

  HwiCall named(String name) {
    return new HwiCall(name, app, arguments, stdin, declines, difference);
  }

  HwiCall onTestApp() {
    return new HwiCall(name, BitcoinUi.TEST, arguments, stdin, declines, difference);
  }

  HwiCall reading(String stdin) {
    return new HwiCall(name + " < " + stdin, app, arguments, stdin, declines, difference);
  }

  HwiCall declining() {
    return new HwiCall(name + ", declined", app, arguments, stdin, true, difference);
  }

  HwiCall differing(UnaryOperator<Reply> difference) {
    return new HwiCall(name, app, arguments, stdin, declines, difference);
  }

  /** Marks a failure for which HWI has only its code for the unknown. */
  HwiCall withProperCode(int code) {
    return differing(
        hwi -> {
          assertThat(hwi.comparable()).isEqualTo(Reply.error(0, -13));
          return Reply.error(0, code);
        });
  }

  List<String> argumentsFor(String deviceName) {
    return arguments.stream().map(word -> word.replace(DEVICE, deviceName)).toList();
  }

  /** Runs {@code signbridge hwi} in this process, with one device under this name. */
  Reply run(Device device, String deviceName, Path home, Listener listener) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Hwi.Surroundings surroundings =
        new Hwi.Surroundings(
            new ByteArrayInputStream(stdin.getBytes(UTF_8)),
            new PrintStream(out, true, UTF_8),
            new PrintStream(new ByteArrayOutputStream(), true, UTF_8),
            Map.of(),
            Optional.of(home),
            deviceName,
            deviceName,
            any -> device,
            failure -> {
              if (failure instanceof SignBridgeException own) {
                return own;
              }
              throw new AssertionError(failure);
            });
    int status = new Hwi(surroundings, listener).run(argumentsFor(deviceName));
    return new Reply(status, out.toString(UTF_8).replace(deviceName, DEVICE));
  }

  @Override
  public String toString() {
    return name;
  }
}
