package dev.signbridge.ledger.tron;

import static dev.signbridge.testsupport.TronHex.HEAD;
import static dev.signbridge.testsupport.TronHex.OTHER;
import static dev.signbridge.testsupport.TronHex.OTHER_TEXT;
import static dev.signbridge.testsupport.TronHex.OWNER;
import static dev.signbridge.testsupport.TronHex.TIMESTAMP;
import static dev.signbridge.testsupport.TronHex.USDT;
import static dev.signbridge.testsupport.TronHex.field;
import static dev.signbridge.testsupport.TronHex.owned;
import static dev.signbridge.testsupport.TronHex.text;
import static dev.signbridge.testsupport.TronHex.transfer;
import static dev.signbridge.testsupport.TronHex.trc10;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.SignBridgeException;
import dev.signbridge.testsupport.FirmwareVectors;
import dev.signbridge.testsupport.RandomTron;
import dev.signbridge.testsupport.TronHex.Body;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TronTransactionTest {
  private static final Body PAYMENT = transfer(OTHER, 5);
  private static final String CONTRACT = PAYMENT.asField(0);

  static TronTransaction parse(String hex) {
    return TronTransaction.parse(Bytes.parseHex(hex));
  }

  @Test
  void parse_firmwareVectors_giveTheirTxids() {
    assertThat(FirmwareVectors.cases("tron"))
        .isNotEmpty()
        .allSatisfy(
            vector ->
                assertThat(parse(vector.get("unsigned").asText()).txid().toHex())
                    .isEqualTo(vector.get("txid").asText()));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(
            PAYMENT.plus(field(2, USDT)).raw(),
            "At byte 124 .* TransferContract.to_address is repeated"),
        Arguments.of(
            PAYMENT.plus(field(9, 1)).raw(),
            "At byte 124 .* TransferContract has the unknown field 9"),
        Arguments.of(HEAD + CONTRACT + CONTRACT, "At byte 124 .* raw_data.contract is repeated"),
        Arguments.of(
            HEAD + field(9, "00") + CONTRACT, "At byte 21 .* raw_data has the unknown field 9"),
        Arguments.of(
            owned(4, "VoteWitness", field(2, field(1, OTHER) + field(2, 1) + field(2, 2))).raw(),
            "votes.vote_count is repeated"),
        Arguments.of(HEAD + TIMESTAMP + CONTRACT, "At byte 28 .* field 11 is out of order"),
        Arguments.of(HEAD + "5200" + CONTRACT, "field 10 is present but empty"),
        Arguments.of(HEAD + CONTRACT + "708100", "timestamp is written with a padded number"),
        Arguments.of(HEAD + CONTRACT + "70" + "ff".repeat(10) + "01", "longer than 64 bits"),
        Arguments.of(HEAD + CONTRACT + field(14, "01"), "timestamp has the wrong wire type"),
        Arguments.of(
            HEAD + "52ffffffff07", "At byte 21 .* claims 2147483647 bytes, and 0 are left"),
        Arguments.of(HEAD + "52" + "ff".repeat(9) + "01", "claims 18446744073709551615 bytes"),
        Arguments.of(HEAD + "5b", "wire type 3"),
        Arguments.of(HEAD, "raw_data has no contract"),
        Arguments.of(transfer(OTHER, -1).raw(), "amount is negative"),
        Arguments.of(transfer("", 1).raw(), "has no to_address"),
        Arguments.of(
            transfer("a0" + OTHER.substring(2), 1).raw(),
            "to_address is not 21 bytes that start with 41"),
        Arguments.of(trc10("TRX\0\0\0\0", OTHER, 1).raw(), "asset_name is not a token id"),
        Arguments.of(
            owned(54, "FreezeBalanceV2", field(3, 256)).raw(),
            "resource has the unknown value 256"),
        Arguments.of(
            new Body(1, "TransferAsset", PAYMENT.value()).raw(),
            "the type is TransferContract but the type_url is"),
        Arguments.of(PAYMENT.raw("", 258), "Permission_id is 258"),
        Arguments.of(PAYMENT.raw("", 1), "Permission_id is 1,"),
        Arguments.of(
            PAYMENT.raw().replace("0a025a3c", "0a015a"), "ref_block_bytes is not 2 bytes"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void parse_fault_isNamedWithItsPosition(String hex, String message) {
    SignBridgeException error = catchThrowableOfType(SignBridgeException.class, () -> parse(hex));
    assertThat(error.code()).isEqualTo(ErrorCode.INVALID_TRANSACTION);
    assertThat(error.getMessage()).startsWith("At byte ").containsPattern(message);
  }

  @Test
  void parse_otherInputs_haveTheirOwnCodes() {
    Map.of(
            owned(30, "CreateSmart").raw(),
            ErrorCode.UNSUPPORTED_TRANSACTION,
            field(1, PAYMENT.raw()) + field(2, "01".repeat(65)),
            ErrorCode.ALREADY_SIGNED,
            PAYMENT.raw("00".repeat(512_000), 0),
            ErrorCode.INPUT_TOO_LARGE)
        .forEach(
            (hex, code) ->
                assertThat(catchThrowableOfType(SignBridgeException.class, () -> parse(hex)).code())
                    .isEqualTo(code));
  }

  /** java-tron's Manager.validateCommon adds twice 64 bytes to the signed size. */
  @Test
  void parse_largestTransaction_isTheLargestThatANodeTakesOnceSigned() {
    int memo = 511_801 - 4 - PAYMENT.raw().length() / 2;
    TronSignature signature = TronSignature.read(Bytes.parseHex("01".repeat(65))).orElseThrow();

    assertThat(parse(PAYMENT.raw("00".repeat(memo), 0)).signedWith(signature).size() + 2 * 64)
        .isEqualTo(500 * 1024);
    assertThatThrownBy(() -> parse(PAYMENT.raw("00".repeat(memo + 1), 0)))
        .hasFieldOrPropertyWithValue("code", ErrorCode.INPUT_TOO_LARGE);
  }

  @Test
  void parse_wholeTransactionWithNoSignature_isItsRawData() {
    assertThat(parse(field(1, PAYMENT.raw()) + "2a00")).isEqualTo(parse(PAYMENT.raw()));
  }

  @Test
  void parse_damagedBytes_areRefusedOrAreReadDifferently() {
    Random random = new Random(7);
    RandomTron generator = new RandomTron(random, List.of(USDT), 63);
    int refused = 0;
    for (int i = 0; i < 5000; i++) {
      TronTransaction sound = parse(generator.next());
      Bytes damaged = damage(sound.rawData(), random);
      try {
        TronTransaction read = TronTransaction.parse(damaged);
        SigningPlan.of(read, read.contract().owner(), Set.of());
        assertThat(meaning(read))
            .as("%s and %s", sound.rawData(), damaged)
            .isNotEqualTo(meaning(sound));
      } catch (SignBridgeException e) {
        assertThat(e.getMessage()).startsWith("At byte ");
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 4999);
  }

  private static List<Object> meaning(TronTransaction read) {
    Stream<Object> header =
        Stream.of("ref_block_bytes", "ref_block_num", "ref_block_hash", "timestamp")
            .map(read.message()::text);
    Contract contract = read.contract();
    return List.of(
        header.toList(),
        read.expiration(),
        read.memo(),
        read.feeLimit(),
        read.permissionId(),
        contract.type(),
        contract.owner(),
        contract.terms());
  }

  private static Bytes damage(Bytes sound, Random random) {
    int at = random.nextInt(sound.size());
    return switch (random.nextInt(4)) {
      case 0 -> sound.slice(0, at);
      case 1 -> Bytes.concat(sound.slice(0, at), Bytes.of(random.nextInt(256)), sound.slice(at));
      case 2 -> Bytes.concat(sound.slice(0, at), sound.slice(at + 1));
      default ->
          Bytes.concat(
              sound.slice(0, at),
              Bytes.of(sound.at(at) ^ (1 << random.nextInt(8))),
              sound.slice(at + 1));
    };
  }

  @Test
  void builder_writesTheVectorsBytes() {
    TronAddress from = TronAddress.parse(OWNER);
    TronTransaction built =
        TronTransactionBuilder.transfer(from, TronAddress.parse(OTHER_TEXT), 1_000_000)
            .referenceBlock(Bytes.parseHex("0000000004015a3c9f1c0d2e3b4a5968" + "ee".repeat(16)))
            .expiration(Instant.parse("2100-01-01T00:00:00Z"))
            .timestamp(Instant.ofEpochMilli(1797850000000L))
            .memo(Bytes.parseHex(text("invoice 42")))
            .build();
    assertThat(built.rawData().toHex())
        .isEqualTo(FirmwareVectors.named("tron", "transfer with a memo").get("unsigned").asText());
    assertThatThrownBy(TronTransactionBuilder.transfer(from, from, 1)::build)
        .hasMessageContaining("has no ref_block_bytes");
  }

  @ParameterizedTest
  @CsvSource({
    "TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48toq, checksum",
    "TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48t0p, character 33",
    "TJEh7TX8sNj5uq4hXKyYdTrnGmeeG48to, 34 characters",
    "0x5aaeb6053f3e94c9b9a09f33669435e7ef1beaed, 34 characters"
  })
  void address_mistyped_saysWhy(String text, String reason) {
    assertThatThrownBy(() -> TronAddress.parse(text))
        .isInstanceOf(SignBridgeException.class)
        .hasMessageContaining(reason);
  }
}
