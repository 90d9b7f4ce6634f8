package dev.signbridge.verify.chainflip;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * What a call to the Vault or a TRON memo asks for, apart from its input.
 *
 * @param receiver on the asset's chain, in its usual spelling
 */
public record VaultOrder(
    ChainflipAsset asset, String receiver, Optional<SwapMessage> message, CfParameters parameters) {
  private static final int MAX_ADDRESS_TEXT = 90;
  private static final int MAX_PARAMETERS = 1 << 16;

  /** What a wallet's memo box makes of a broker's note. No asset's id is a hex digit. */
  private static final Pattern HEX_TEXT = Pattern.compile("(0x)?\\p{XDigit}{40,}");

  /**
   * Reads the memo of a transfer to the Vault on TRON.
   *
   * @throws SignBridgeException {@code invalid_transaction}
   */
  public static VaultOrder readTronMemo(Bytes memo) {
    if (HEX_TEXT.matcher(new String(memo.toArray(), StandardCharsets.ISO_8859_1)).matches()) {
      throw invalid("The memo is hex digits written as text, and Chainflip reads only raw bytes.");
    }
    ScaleReader in = new ScaleReader("TRON memo", memo);
    ChainflipAsset asset = in.oneOf("destination asset", ChainflipAsset::ofId);
    ChainflipChain chain = in.oneOf("destination chain", index -> ChainflipChain.ofId(index + 1L));
    OptionalInt size = chain.addressSize();
    Bytes address = size.isPresent() ? in.bytes(size.getAsInt()) : in.byteString(MAX_ADDRESS_TEXT);
    Optional<SwapMessage> message = in.option(VaultOrder::readMessage);
    Bytes parameters = in.byteString(MAX_PARAMETERS);
    in.requireEnd();
    return of(ChainflipChain.TRON, chain.id(), address, asset.id(), message, parameters);
  }

  /** Puts the parts together. The message's additional data comes from the parameters. */
  static VaultOrder of(
      ChainflipChain source,
      long chainId,
      Bytes address,
      long assetId,
      Optional<SwapMessage> message,
      Bytes encodedParameters) {
    ChainflipAsset asset =
        ChainflipAsset.ofId(assetId)
            .orElseThrow(
                () -> invalid("Chainflip has no destination asset %d.".formatted(assetId)));
    String chain = asset.chain().chainName();
    if (asset.chain().id() != chainId) {
      throw invalid(
          "The destination asset is %s on %s, but the destination chain is %s."
              .formatted(
                  asset.asset().symbol(),
                  chain,
                  ChainflipChain.ofId(chainId).map(ChainflipChain::chainName).orElse("unknown")));
    }
    String receiver =
        asset
            .chain()
            .spell(address)
            .orElseThrow(() -> invalid("The receiver is no address of %s.".formatted(chain)));
    CfParameters parameters = CfParameters.read(encodedParameters, source, message.isPresent());
    Bytes data = parameters.messageData().orElse(Bytes.EMPTY);
    return new VaultOrder(
        asset,
        receiver,
        message.map(ccm -> new SwapMessage(ccm.message(), ccm.gasBudget(), data)),
        parameters);
  }

  private static SwapMessage readMessage(ScaleReader in) {
    BigInteger gasBudget = in.u128();
    return new SwapMessage(in.byteString(SwapMessage.MAX_SIZE), gasBudget, Bytes.EMPTY);
  }

  static SignBridgeException invalid(String problem) {
    return new SignBridgeException(ErrorCode.INVALID_TRANSACTION, problem, ScaleReader.FIX);
  }

  public static boolean isTronMemo(Bytes memo) {
    try {
      readTronMemo(memo);
      return true;
    } catch (SignBridgeException otherMemo) {
      return false;
    }
  }
}
