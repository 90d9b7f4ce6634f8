package dev.signbridge.verify.lifi;

import dev.signbridge.base.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes each bridge's sample call for the fuzzer, behind the two bytes that choose LI.FI. */
public final class LifiCorpus {
  private LifiCorpus() {}

  public static void main(String[] arguments) throws IOException {
    List<Bytes> calls = LifiDecoderTest.samples().map(bridge -> bridge.data()).toList();
    for (int i = 0; i < calls.size(); i++) {
      Files.write(
          Path.of(arguments[0], "bridge-" + i),
          Bytes.concat(Bytes.of(0, 0), calls.get(i)).toArray());
    }
  }
}
