package dev.signbridge.verify.tron;

import dev.signbridge.base.Bytes;
import java.util.Arrays;
import java.util.Optional;

/** The swap functions of a V2 router, which keeps Uniswap's names and so calls TRX "ETH". */
enum RouterFunction {
  EXACT_TRX_FOR_TOKENS("7ff36ab5", "swapExactETHForTokens"),
  EXACT_TOKENS_FOR_TRX("18cbafe5", "swapExactTokensForETH"),
  EXACT_TOKENS_FOR_TOKENS("38ed1739", "swapExactTokensForTokens"),
  TRX_FOR_EXACT_TOKENS("fb3bdb41", "swapETHForExactTokens"),
  TOKENS_FOR_EXACT_TRX("4a25d94a", "swapTokensForExactETH"),
  TOKENS_FOR_EXACT_TOKENS("8803dbee", "swapTokensForExactTokens"),
  TRX_FOR_TAXED_TOKENS("b6f9de95", "swapExactETHForTokensSupportingFeeOnTransferTokens"),
  TAXED_TOKENS_FOR_TRX("791ac947", "swapExactTokensForETHSupportingFeeOnTransferTokens"),
  TAXED_TOKENS_FOR_TOKENS("5c11d795", "swapExactTokensForTokensSupportingFeeOnTransferTokens");

  private final String selector;
  private final String abiName;

  RouterFunction(String selector, String abiName) {
    this.selector = selector;
    this.abiName = abiName;
  }

  static Optional<RouterFunction> calledBy(Bytes data) {
    return Arrays.stream(values())
        .filter(function -> data.startsWith(Bytes.parseHex(function.selector)))
        .findFirst();
  }

  String abiName() {
    return abiName;
  }

  boolean sellsTrx() {
    return abiName.contains("ETHFor");
  }

  boolean buysTrx() {
    return abiName.contains("ETH") && !sellsTrx();
  }

  boolean isExactOut() {
    return abiName.contains("ForExact");
  }
}
