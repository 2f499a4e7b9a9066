package dev.picospike.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.Origin;
import dev.picospike.formats.data.DataSet;
import dev.picospike.formats.data.DataSetFiles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every reader of text shares: its numbers, its remarks, and the causes that it gives. */
class PlainCausesTest {
  private static final Path FILE = Path.of("f");

  private static InputFiles holding(byte[] bytes) {
    return new InputFiles(Map.of("f", bytes));
  }

  private static InputFiles holding(String text) {
    return holding(text.getBytes(StandardCharsets.ISO_8859_1));
  }

  @ParameterizedTest
  @CsvSource({
    "0x10, 16",
    "-0X1f, -31",
    "0o20, 16",
    "0b1_0000, 16",
    "1_000, 1000",
    "+16, 16",
    "010, 10"
  })
  void yamlsNotationsAreNumbers(String text, int value) {
    Node node = Yaml.parse("a: " + text, Origin.NONE).entries("").get("a");
    assertThat(node.whole("a", -9999, 9999)).isEqualTo(value);
    assertThat(node.real("a", -9999, 9999)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0x", "0xg", "0b2", "1__0", "_1", "0x1.8"})
  void whatOnlyResemblesThemIsRefused(String text) {
    assertThatThrownBy(() -> Node.of(text).whole("a", 0, 99)).hasMessageContaining("not a number");
  }

  @Test
  void gzipThatUnpacksPastTheLimitIsToldTheLimit() throws IOException {
    ByteArrayOutputStream member = new ByteArrayOutputStream();
    try (OutputStream packed = new GZIPOutputStream(member)) {
      packed.write(new byte[1 << 24]);
    }
    InputFiles files = holding(member.toString(StandardCharsets.ISO_8859_1).repeat(256));
    assertThatThrownBy(() -> files.text(FILE, Origin.NONE))
        .hasMessageContaining("limit of 1 GiB")
        .hasMessageNotContaining("Xmx");
    assertThatThrownBy(() -> files.stream(FILE, Origin.NONE))
        .hasMessageContaining("limit of 1 GiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16"})
  void aNulByteIsNamedWithItsLine(String encoding) {
    for (String damage : List.of("\0", "\0".repeat(5000))) {
      byte[] bytes = ("step,reward\n1,1\n2," + damage).getBytes(Charset.forName(encoding));
      assertThatThrownBy(() -> holding(bytes).text(FILE, Origin.NONE))
          .hasMessageContainingAll("f:3", "NUL byte");
    }
  }

  @Test
  void aBinaryFileIsNamedByItsSignature() {
    assertThatThrownBy(() -> holding("PK\3\4 and so on").text(FILE, Origin.NONE))
        .hasMessageContaining("it is a zip archive");
    assertThat(holding("MATLAB 5 wrote this\n1,2\n").text(FILE, Origin.NONE)).endsWith("1,2\n");
  }

  private static void requireStep(InputFiles files) {
    Header.require(Table.read(files, FILE, Origin.NONE), List.of("step"), List.of("delay"), files);
  }

  @ParameterizedTest
  @ValueSource(strings = {"step,Why\n1,checked\n2,", "step,Why\n1,", "Notes,step\n2nd try,1\nok,2"})
  void aColumnOfRemarksIsPassedOverWithAWarning(String text) {
    InputFiles files = holding(text);
    requireStep(files);
    assertThat(files.notes().toString()).contains("is taken for remarks");
  }

  @ParameterizedTest
  @ValueSource(strings = {"step,dleay\n1,\n2,3", "step,lag\n1,3 ms", "step,note\n1,60"})
  void anUnknownColumnOfValuesIsStillRefused(String text) {
    assertThatThrownBy(() -> requireStep(holding(text))).hasMessageContaining("unknown column");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "label,a,b,Remarks\nx,1,2,\ny,3,4,checked",
        "Remarks,a,label,b\nfine,1,x,2\n,3,y,4",
        "fruit,a,why,b\nx,1,ripe,2\ny,3,green,4"
      })
  void remarksAreNoFeatures(String text) {
    DataSet data = DataSetFiles.read(FILE, null, 0, Origin.NONE, holding(text));
    assertThat(data.samples().get(1).features()).containsExactly(3, 4);
  }
}
