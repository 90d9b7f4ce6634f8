package dev.signbridge.ledger.btc;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.internal.Protocol;
import java.util.function.Consumer;

/** Tells from the app's requests how far it has come. */
final class ProgressMeter implements Consumer<Bytes> {
  /** Before its review, the app fetches each input to check it, and twice more to hash it. */
  private static final int PASSES = 3;

  private final Bytes inputRequest;
  private final int inputs;
  private final int signatures;
  private final Progress progress;
  private int fetched;
  private int signed;

  ProgressMeter(Bytes inputsRoot, SigningRequest request, Progress progress) {
    this.inputRequest = Bytes.concat(Bytes.of(Protocol.GET_MERKLE_LEAF_PROOF), inputsRoot);
    this.inputs = request.psbt().inputs().size();
    this.signatures = request.signatureCount();
    this.progress = progress;
  }

  @Override
  public void accept(Bytes clientCommand) {
    if (clientCommand.startsWith(Bytes.of(Protocol.YIELD))) {
      progress.update(Progress.Stage.SIGNING_INPUTS, ++signed, signatures);
    } else if (clientCommand.startsWith(inputRequest) && fetched < PASSES * inputs) {
      fetched++;
      if (fetched % PASSES == 0) {
        progress.update(Progress.Stage.READING_INPUTS, fetched / PASSES, inputs);
      }
    }
  }
}
