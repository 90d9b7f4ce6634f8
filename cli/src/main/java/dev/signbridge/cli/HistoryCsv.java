package dev.signbridge.cli;

import static java.util.stream.Collectors.joining;

import dev.signbridge.base.internal.Decimals;
import dev.signbridge.base.internal.SafeText;
import dev.signbridge.bridge.handles.HandleInfo;
import dev.signbridge.bridge.handles.History;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The history as RFC 4180 CSV, with a row for each output and the fee on a handle's first. */
final class HistoryCsv {
  private static final String HEADER =
      "created,handle,state,chain,network,from,role,address,amount,asset,contract,fee,fee_asset,txid,test_seed,description";

  /**
   * Spreadsheets take a cell for a formula if it starts with one of these, full-width forms
   * included.
   */
  private static final Pattern FORMULA =
      Pattern.compile("^[\\s\\p{Z}]*[=+\\-@\uff1d\uff0b\uff0d\uff20]");

  private HistoryCsv() {}

  static List<String> lines(History history) {
    List<String> lines = new ArrayList<>(List.of(HEADER));
    for (HandleInfo handle : history.handles()) {
      for (int i = 0; i < handle.outputs().size(); i++) {
        lines.add(row(handle, handle.outputs().get(i), i == 0));
      }
    }
    return lines;
  }

  private static String row(HandleInfo handle, HandleInfo.Transfer output, boolean withFee) {
    Optional<HandleInfo.Amount> fee = handle.fee().filter(paid -> withFee);
    return Stream.of(
            handle.createdAt().toString(),
            handle.handle(),
            handle.state().id(),
            handle.chain(),
            handle.network().orElse(""),
            handle.from(),
            output.role(),
            output.address(),
            amount(output.value()),
            output.value().asset(),
            output.contract().orElse(""),
            fee.map(HistoryCsv::amount).orElse(""),
            fee.map(HandleInfo.Amount::asset).orElse(""),
            handle.txHash().orElse(""),
            Boolean.toString(handle.testSeed()),
            handle.description())
        .map(HistoryCsv::cell)
        .collect(joining(","));
  }

  private static String amount(HandleInfo.Amount value) {
    return Decimals.format(value.amount(), value.decimals().orElse(0));
  }

  /**
   * Where the list separator is a semicolon, a spreadsheet starts a new cell there in spite of the
   * quotes.
   */
  static String cell(String text) {
    String safe =
        Pattern.compile("(?<=;)")
            .splitAsStream(SafeText.escape(text))
            .map(part -> FORMULA.matcher(part.replace("\"", "")).find() ? "'" + part : part)
            .collect(joining());
    return safe.matches("[^\",;]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }
}
