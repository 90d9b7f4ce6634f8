package dev.signbridge.verify.lifi;

import java.util.List;

/** The bridges by their tool keys in LI.FI's API, for steering a request. The bytes decide. */
public final class Routes {
  private Routes() {}

  /** Returns the bridges whose call can bind the receiver, the chain and the token. */
  public static List<String> provable() {
    return keys(Route.Kind.PROVABLE);
  }

  /** Returns the bridges that are read, but where delivery rests on LI.FI's word. */
  public static List<String> trusted() {
    return keys(Route.Kind.TRUSTED);
  }

  /** Returns the bridges that are known to be refused. One that is in no list is refused too. */
  public static List<String> refused() {
    return keys(Route.Kind.REFUSED);
  }

  private static List<String> keys(Route.Kind kind) {
    return Selectors.routes().stream()
        .filter(route -> route.kind() == kind)
        .flatMap(route -> route.toolKeys().stream())
        .distinct()
        .toList();
  }
}
