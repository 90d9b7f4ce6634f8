package dev.signbridge.verify.typed;

import com.esaulpaugh.headlong.abi.Function;
import com.esaulpaugh.headlong.abi.Tuple;
import dev.signbridge.verify.Call;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The calls with which a Safe changes who controls it. */
enum SafeChange {
  ADD_OWNER(
      "addOwnerWithThreshold(address,uint256)",
      "owner threshold",
      "It adds the owner %s, and sets the signatures needed to %s."),
  REMOVE_OWNER(
      "removeOwner(address,address,uint256)",
      "previous owner threshold",
      "It removes the owner %2$s, and sets the signatures needed to %3$s."),
  SWAP_OWNER(
      "swapOwner(address,address,address)",
      "previous oldOwner newOwner",
      "It replaces the owner %2$s with %3$s."),
  THRESHOLD("changeThreshold(uint256)", "threshold", "It sets the signatures needed to %s."),
  ENABLE_MODULE(
      "enableModule(address)",
      "module",
      "It enables the module %s, which can then take everything with no signature."),
  DISABLE_MODULE(
      "disableModule(address,address)", "previous module", "It disables the module %2$s."),
  GUARD(
      "setGuard(address)",
      "guard",
      "It sets the guard to %s. A guard can block every later transaction, and zero removes it."),
  MODULE_GUARD(
      "setModuleGuard(address)", "guard", "It sets the guard of modules to %s. Zero removes it."),
  FALLBACK_HANDLER(
      "setFallbackHandler(address)",
      "handler",
      "It sets the fallback handler to %s, which can then vouch for signatures in the Safe's name."),
  SINGLETON(
      "changeMasterCopy(address)",
      "singleton",
      "It replaces all of the Safe's code with that of %s.");

  /** A change that was read, and a sentence on what it does. */
  record Read(Call call, String meaning) {}

  private final String signature;
  private final String names;
  private final String meaning;

  SafeChange(String signature, String names, String meaning) {
    this.signature = signature;
    this.names = names;
    this.meaning = meaning;
  }

  static Optional<Read> read(SafeCall call) {
    return Stream.of(values()).flatMap(change -> change.match(call).stream()).findFirst();
  }

  private Optional<Read> match(SafeCall call) {
    Function function = Function.parse(signature);
    return call.arguments(function).map(arguments -> describe(function.getName(), arguments));
  }

  private Read describe(String function, Tuple arguments) {
    Map<String, String> terms = new LinkedHashMap<>();
    for (String name : names.split(" ", -1)) {
      Object argument = arguments.get(terms.size());
      terms.put(name, argument.toString());
    }
    return new Read(new Call("safe", function, terms), meaning.formatted(terms.values().toArray()));
  }
}
