package dev.signbridge.prepare.lifi;

import dev.signbridge.services.Lifi;
import dev.signbridge.verify.Asset;
import dev.signbridge.verify.Check;
import dev.signbridge.verify.SwapTerms;
import dev.signbridge.verify.lifi.LifiChain;
import java.util.Optional;

/**
 * Where a swap starts or ends.
 *
 * @param asset with its decimals, unless only LI.FI can tell them
 * @param address who pays or is paid, in the chain's usual spelling
 */
public record SwapEnd(LifiChain chain, Asset asset, String address) {

  public Lifi.End forRequest() {
    return new Lifi.End(chain.restId(), asset.contract().orElse(chain.nativeToken()), address);
  }

  /** Returns the asset, described in LI.FI's words if there are no others. */
  public Asset assetOr(Lifi.Token quoted) {
    return asset.decimals().isPresent()
        ? asset
        : Asset.token(quoted.symbol(), quoted.decimals(), token());
  }

  /** Returns the token as the terms of a call spell it. */
  String token() {
    return asset.contract().orElse(SwapTerms.NATIVE);
  }

  boolean isCoin() {
    return asset.contract().isEmpty();
  }

  /** Says so if LI.FI counts the token in other units, which makes its amounts meaningless. */
  Optional<Check> otherDecimals(Lifi.Token quoted) {
    return asset.decimals().stream()
        .filter(known -> known != quoted.decimals())
        .mapToObj(
            known ->
                Check.failed(
                    "decimals",
                    "LI.FI gives %s on %s %d decimals, but it has %d."
                        .formatted(asset.symbol(), chain, quoted.decimals(), known)))
        .findFirst();
  }
}
