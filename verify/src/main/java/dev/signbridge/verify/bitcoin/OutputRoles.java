package dev.signbridge.verify.bitcoin;

import dev.signbridge.base.Bytes;
import dev.signbridge.ledger.btc.KeyMatch;
import dev.signbridge.ledger.btc.SigningPlan;
import dev.signbridge.ledger.btc.internal.ScriptText;
import dev.signbridge.psbt.PsbtOutput;
import dev.signbridge.verify.Output;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells what each output is for. Only a key that we derived makes an output the signer's own. */
final class OutputRoles {
  private final SigningPlan plan;
  private final Set<Bytes> provenInputScripts = new HashSet<>();

  OutputRoles(SigningPlan plan) {
    this.plan = plan;
    plan.inputKeys()
        .forEach(
            (index, key) -> {
              if (key.proven() && !isShared(key)) {
                provenInputScripts.add(
                    plan.psbt().inputs().get(index).spentOutput().orElseThrow().script());
              }
            });
  }

  Output.Role of(PsbtOutput output) {
    if (ScriptText.isData(output.script())) {
      return Output.Role.DATA;
    }
    KeyMatch key = plan.outputKeys().get(output.index());
    if (key != null && isShared(key)) {
      return Output.Role.RECIPIENT;
    }
    if (key != null
        && key.isChange()
        && plan.requests().stream().anyMatch(request -> request.includes(key))) {
      return key.proven() ? Output.Role.CHANGE : Output.Role.UNPROVEN_CHANGE;
    }
    boolean own = (key != null && key.proven()) || provenInputScripts.contains(output.script());
    return own ? Output.Role.OWN : Output.Role.RECIPIENT;
  }

  /** Others may control a policy's coins, so what enters it from another account is a payment. */
  boolean isShared(KeyMatch key) {
    return key.policy().isPresent()
        && !plan.inputKeys().values().stream().allMatch(key::isInAccountOf);
  }

  boolean isKept(PsbtOutput output) {
    return of(output) != Output.Role.RECIPIENT && of(output) != Output.Role.DATA;
  }

  List<Integer> indexesOf(Output.Role role) {
    return plan.psbt().outputs().stream()
        .filter(output -> of(output) == role)
        .map(PsbtOutput::index)
        .toList();
  }
}
