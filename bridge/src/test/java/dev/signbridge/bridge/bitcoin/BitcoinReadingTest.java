package dev.signbridge.bridge.bitcoin;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.base.ErrorCode;
import dev.signbridge.bridge.Listener;
import dev.signbridge.bridge.internal.catalogue.ResultJson;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class BitcoinReadingTest extends BitcoinBench {
  @Test
  void addsUpEveryTypeAndBranchToTheGapLimit() {
    chain.fund(receive(19), 1);
    chain.fund(receive(39), 20);
    chain.fund(receive(60), 300);
    chain.fund(address("legacy", true, 5), 4_000);
    chain.fundUnconfirmed(address("taproot", false, 0), 50_000);

    AccountBalance balance = tools.accountBalance(new AccountBalanceRequest());

    assertThat(balance.totalConfirmedSats()).isEqualTo(4_021);
    assertThat(balance.totalMempoolSats()).isEqualTo(50_000);
    assertThat(balance.breakdown())
        .map(AccountBalance.Part::path)
        .containsExactly("84'/0'/0'/0/19", "84'/0'/0'/0/39", "86'/0'/0'/0/0", "44'/0'/0'/1/5");
    assertThat(tools.accountBalance(new AccountBalanceRequest().gapLimit(21)).totalSats())
        .isEqualTo(54_321);
  }

  @Test
  void oneFailedLookUpIsNeverASmallerBalance() {
    chain.fund(receive(3), 1_000);
    chain.fail("/address/" + receive(3), 403, "Forbidden");

    assertFails(ErrorCode.SERVICE_FAILED, () -> tools.accountBalance(new AccountBalanceRequest()));
  }

  @Test
  void pairsAndListsTheUsedAndNextAddresses() {
    chain.fund(receive(0), 1_000);

    PairedBitcoin paired = tools.pair(new PairBitcoinRequest().gapLimit(3), Listener.SILENT);

    assertThat(paired.summary()).isEqualTo(new PairedBitcoin.Summary(25, 1, 24, 0));
    assertThat(paired.addresses())
        .hasSize(9)
        .startsWith(
            new PairedBitcoin.Entry(
                "segwit", receive(0), "84'/0'/0'/0/0", 0, 0, OptionalLong.of(1)),
            new PairedBitcoin.Entry(
                "segwit", receive(1), "84'/0'/0'/0/1", 0, 1, OptionalLong.of(0)));
  }

  @Test
  void aPairingSurvivesAFailingService() {
    chain.fail(".*", 403, "Forbidden");

    PairedBitcoin paired = tools.pair(new PairBitcoinRequest().accountIndex(2), Listener.SILENT);

    assertThat(paired.summary()).isEqualTo(new PairedBitcoin.Summary(160, 0, 0, 160));
    assertThat(paired.addresses()).hasSize(8).allMatch(entry -> entry.txCount().isEmpty());
    assertThat(ResultJson.of(paired).json().path("problem").toString()).contains("service_failed");
    assertThat(bridge.accounts())
        .filteredOn(account -> account.index().orElseThrow() == 2)
        .hasSize(4);
  }

  @Test
  void showsAPaymentInBalanceAndHistory() {
    chain.fundByCoinbase(STRANGER, 5_000);
    String funding = chain.fund(receive(0), 1_000_000);
    String payment = send(tools.prepareSend(pay("0.001")));

    AddressBalance balance = tools.balance(new AddressBalanceRequest(receive(0)));

    assertThat(
            List.of(balance.confirmedBtc(), balance.mempoolSats().toString(), balance.totalBtc()))
        .containsExactly("0.01", "-1000000", "0");
    assertThat(tools.history(new AddressHistoryRequest(receive(0))).txs())
        .map(
            entry ->
                List.<Object>of(
                    entry.txid(),
                    entry.receivedSats().intValue(),
                    entry.sentSats().intValue(),
                    entry.rbfEligible()))
        .containsExactly(
            List.of(payment, 0, 1_000_000, true), List.of(funding, 1_000_000, 0, false));
    assertThat(tools.history(new AddressHistoryRequest(STRANGER)).txs())
        .map(entry -> entry.feeSats().intValue())
        .containsExactly(1_410, 0);
    assertThat(tools.feeEstimates(new FeeEstimatesRequest()).hourFee()).isEqualByComparingTo("5");
  }
}
