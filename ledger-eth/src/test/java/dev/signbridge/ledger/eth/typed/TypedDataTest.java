package dev.signbridge.ledger.eth.typed;

import static dev.signbridge.testsupport.Failures.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import dev.signbridge.apdu.AppSetting;
import dev.signbridge.apdu.screen.Mode;
import dev.signbridge.base.Bytes;
import dev.signbridge.base.ErrorCode;
import dev.signbridge.base.internal.Hashes;
import dev.signbridge.base.internal.Json;
import dev.signbridge.ledger.eth.EvmAddress;
import dev.signbridge.testsupport.Failures;
import dev.signbridge.testsupport.TypedJson;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedDataTest {
  private static final String COW = "0xCD2a3d9F938E13CD947Ec05AbC7FE734Df8DD826";
  private static final String MAIL =
      TypedJson.of(
          "Mail(Person from,Person to,string contents)Person(string name,address wallet)EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)",
          "{'name':'Ether Mail','version':'1','chainId':1,'verifyingContract':'0xCcCCccccCCCCcCCCCCCcCcCccCcCCCcCcccccccC'}",
          "{'from':{'name':'Cow','wallet':'"
              + COW
              + "'},'to':{'name':'Bob','wallet':'0xbBbBBBBbbBBBbbbBbbBbbbbBBbBbbbbBbBbbBBbB'},'contents':'Hello, Bob!'}");

  @Test
  void theExampleOfTheEipHasItsHashes() {
    TypedData mail = TypedData.parse(MAIL);

    assertThat(mail.domainHash().toHex())
        .isEqualTo("f2cee375fa42b42143804025fc449deafd50cc031ca257e0b194a650a912090f");
    assertThat(mail.messageHash().toHex())
        .isEqualTo("c52c0ee5d84264471806290a3f2c4cecfc5490626bf912d01f240d7a274b371e");
    assertThat(mail.signingHash().toHex())
        .isEqualTo("be609aee343fb3c4b28e1df9e632fca64fcfaede20f02e86244efddf30957bd2");
  }

  @Test
  void aRequestHoldsItAsAnObjectOrAsText() {
    for (String data : List.of(MAIL, Json.object().textNode(MAIL).toString())) {
      TypedData read =
          TypedData.parse(
              "{\"id\":1,\"method\":\"eth_signTypedData_v4\",\"params\":[\"%s\",%s]}"
                  .formatted(COW, data));

      assertThat(read.signingHash()).isEqualTo(TypedData.parse(MAIL).signingHash());
      assertThat(read.from()).contains(EvmAddress.parse(COW));
    }
    for (String params : List.of("[[],\"" + COW + "\"]", "[]", "[\"" + COW + "\",7]", "{}")) {
      assertFails(
          ErrorCode.INVALID_TYPED_DATA,
          () ->
              TypedData.parse(
                  "{\"method\":\"eth_signTypedData\",\"params\":%s}".formatted(params)));
    }
  }

  /** Ethers refuses recursive types, so the expected hash is put together as the EIP words it. */
  @Test
  void aRecursiveTypeIsNamedOnce() {
    TypedData data =
        TypedData.parse(TypedJson.of("N(N[] next,A a)A(N[] back)", "{'next':[],'a':{'back':[]}}"));
    Bytes none = keccak("");
    Bytes inner = Hashes.keccak256(Bytes.concat(keccak("A(N[] back)N(N[] next,A a)"), none));

    assertThat(data.messageHash())
        .isEqualTo(
            Hashes.keccak256(Bytes.concat(keccak("N(N[] next,A a)A(N[] back)"), none, inner)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      uint8 | 255 | 255
      uint8 | '0XfF' | 255
      uint8 | '010' | 10
      uint256 | 1e21 | 1000000000000000000000
      uint256 | '1.5e18' | 1500000000000000000
      uint64 | 18446744073709551615 | 18446744073709551615
      uint8 | 1.0 | 1
      int8 | -128 | -128
      int8 | '-0x80' | -128
      int24 | 200 | 200
      """)
  void numbersAreReadAsPeopleWriteThem(String type, String json, BigInteger expected) {
    assertThat(one(type, json).message().number("v")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      uint8 | 256 | range
      uint8 | -1 | range
      int8 | 128 | range
      int8 | '0xff' | range
      int8 | -129 | range
      uint256 | 1.5 | whole number
      uint256 | 1e999999 | whole number
      uint256 | '' | whole number
      uint256 | '1,000' | whole number
      uint256 | true | whole number
      uint256 | null | missing
      bool | 'false' | true or false
      string | 1 | string
      bytes | 'hello' | hex
      bytes | '0x123' | hex
      bytes4 | '0x112233' | 3 bytes
      uint8[2] | [1] | length of 1
      uint8[2][1] | [[1],[2]] | length of 2
      uint8[] | 1 | not an array
      uint8[0] | [] | does not define
      uint7 | 1 | does not define
      uint264 | 1 | does not define
      bytes33 | '0x' | does not define
      uint | 1 | write uint256
      Absent | {} | no list of members
      M | {'v':1} | not an object
      """)
  void aBadValueOrTypeIsNamed(String type, String json, String problem) {
    assertFails(ErrorCode.INVALID_TYPED_DATA, () -> one(type, json)).hasMessageContaining(problem);
  }

  @Test
  void whatCouldBeReadInTwoWaysIsRefused() {
    for (String json :
        List.of(
            TypedJson.of("M(bool a,bool a)", "{'a':true}"),
            MAIL.replace("\"name\":\"contents\"", "\"name\":\"contents,bool more\""),
            MAIL.replace("Person", "Person(bool b)"),
            MAIL.replace("Hello", "\\ud800"),
            MAIL.replace("\"primaryType\":\"Mail\"", "\"primaryType\":\"EIP712Domain\""))) {
      assertFails(ErrorCode.INVALID_TYPED_DATA, () -> TypedData.parse(json));
    }
    assertFails(
        ErrorCode.UNREADABLE_INPUT,
        () -> TypedData.parse(MAIL.replace("\"chainId\":1", "\"chainId\":1,\"chainId\":2")));
    assertFails(ErrorCode.INVALID_ADDRESS, () -> TypedData.parse(MAIL.replace("0xCD2a", "0xcD2a")));
  }

  @Test
  void whatIsNotSignedOrMayBeRoundedIsReported() {
    TypedData data =
        TypedData.parse(
            TypedJson.of(
                "M(uint64[] v)",
                "{'name':'A','extra':1}",
                "{'v':[9007199254740991,9007199254740993],'to':'Bob'}"));

    assertThat(data.unsignedFields()).containsExactly("domain.extra", "message.to");
    assertThat(data.unquotedNumbers()).containsExactly("message.v[1]");
    assertThat(data.hasDomainType()).isFalse();
    assertThat(data.domainType()).isEqualTo("EIP712Domain(string name)");
  }

  @Test
  void theLimitsHoldOnBothSides() {
    one("bool" + "[]".repeat(31), "[".repeat(31) + "true" + "]".repeat(31));
    assertFails(
        ErrorCode.INPUT_TOO_LARGE,
        () -> one("bool" + "[]".repeat(32), "[".repeat(32) + "true" + "]".repeat(32)));
    one("uint8[]", Collections.nCopies(19_998, 1).toString());
    assertFails(
        ErrorCode.INPUT_TOO_LARGE, () -> one("uint8[]", Collections.nCopies(19_999, 1).toString()));
    assertFails(ErrorCode.INPUT_TOO_LARGE, () -> one("string", "'" + "x".repeat(1 << 20) + "'"));
  }

  private static TypedData one(String type, String json) {
    return TypedData.parse(TypedJson.of("M(%s v)".formatted(type), "{'v':%s}".formatted(json)));
  }

  private static Bytes keccak(String text) {
    return Hashes.keccak256(Bytes.copyOf(text.getBytes(StandardCharsets.US_ASCII)));
  }

  /** The firmware's recordings of these lengths lack a part of the string. */
  @Test
  void aStringThatTheDeviceCutsIsNeverClear() {
    for (String text : List.of("a".repeat(380), "a".repeat(509), "a" + "\\n".repeat(255) + "z")) {
      TypedData data = TypedData.parse(TypedJson.of("M(string s)", "{'s':'%s'}".formatted(text)));
      TypedDataPlan plan = TypedDataPlan.of(data, Set.of(AppSetting.RAW_MESSAGES), false);
      assertThat(plan.preview().mode()).isEqualTo(Mode.OPAQUE);
      assertThat(plan.cutValues()).containsExactly("s");
    }
  }

  @Test
  void longNamesCannotMultiplyTheWork() {
    String name = "n".repeat(250);
    String document =
        "{'types':{%s},'primaryType':'A','domain':{},'message':{%s}}".replace('\'', '"');
    String member = "{'name':'%s','type':'%s'}".replace('\'', '"');
    String longPaths =
        document.formatted(
            "\"A\":[%s]".formatted(member.formatted(name, "bool[]")),
            "\"%s\":[%strue]".formatted(name, "true,".repeat(17_000)));
    String members =
        IntStream.range(0, 256)
            .mapToObj(i -> member.formatted(name + i, name))
            .collect(Collectors.joining(","));
    String longTypes =
        document.formatted("\"A\":[%s],\"%s\":[%s]".formatted(members, name, members), "");

    Failures.assertFails(ErrorCode.INPUT_TOO_LARGE, () -> TypedData.parse(longPaths))
        .hasMessageContaining("in the paths");
    Failures.assertFails(ErrorCode.INPUT_TOO_LARGE, () -> TypedData.parse(longTypes))
        .hasMessageContaining("in its types");
  }
}
