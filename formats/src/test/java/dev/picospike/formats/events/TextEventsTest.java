package dev.picospike.formats.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.InputException;
import dev.picospike.formats.fixtures.CameraFiles;
import dev.picospike.formats.fixtures.CameraFiles.Event;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Events as text, however it was saved. */
class TextEventsTest {
  private static final List<Event> TWO =
      List.of(new Event(1500, 4, 2, 1), new Event(7000, 1, 0, 0));

  private static List<Event> read(String text) {
    return CameraFiles.read(text.getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0015 4 2 1\n0.0070 1 0 0",
        "# made here\n#units: s\n  0.0015   4 2 1 \r\n\r\n0.007 1 0 -1\r\n",
        "Trial 3\n\n1500 4 2 1\n#3000 1 1 1\n7000 1 0 0\n",
        "240 180\n1500 4 2 1\n7000 1 0 0\n",
        "1500,4,2,1\r7000,1,0,0\r",
        "1.5e-03\t4.0\t2.0\t1.0\n7.000000000000000146e-03\t1\t0\t0\n",
        "# x y t p\n4 2 1500 1\n1 0 7000 0\n",
        "#x,y,p,t_ms\n4,2,1,1.5\n1,0,0,7\n",
        "% from MATLAB\n1500 4 2 1\n7000 1 0 0\n",
        "Trial 3\nT (ms);X;Y;Polarity\n1,5;4;2;true\n7;1;0;false\n",
        "sep=;\nt;x;y;p\n0.0015;4;2;1\n0.007;1;0;0\n",
        "\uFEFF,t_ns,x,y,p\n0,1500000,4,2,1\n1,7000000,1,0,0\n\u001A",
        "t_us,x,y,p,notes\n\"1500\",4,2,1,\"two,\nlines\"\n7000,1,0,0\n"
      })
  void theSameEventsAreReadFromEveryForm(String text) {
    assertThat(read(text)).isEqualTo(TWO);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void aLongFileStreamsInAnyEncoding(String encoding) {
    List<Event> events = CameraFiles.random(new Random(1), 3000, 1, 999, 300);
    String text = new String(CameraFiles.CSV.write(events), StandardCharsets.UTF_8);
    assertThat(
            CameraFiles.read(
                ("# caf\u00E9\n" + text).replace("\n", "\r\n").getBytes(Charset.forName(encoding))))
        .isEqualTo(events);
  }

  @Test
  void secondsFrom1970KeepTheirMicroseconds() {
    assertThat(read("1605537493.718345 1 2 1\n"))
        .containsExactly(new Event(1605537493718345L, 1, 2, 1));
  }

  @Test
  void oneLateFractionMakesEveryTimeSeconds() {
    assertThat(read("1 0 0 0\n".repeat(4000) + "1.5 0 0 0\n").get(0).t()).isEqualTo(1_000_000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "4,2,1,1500/1,0,0,7000|do not look like t x y p",
        "4 2 1500 1/1 0 7000 0|do not look like t x y p",
        "t,x,y/1,2,3|no column for polarity",
        "t,x,y,p,z/1,2,3,1,4|unknown column 'z'",
        "t,x,y,p/1,2,3,1//2,2,3,2|events:4: polarity is 2",
        "t,x,y,p/1,2.5,3,1|events:2: x is 2.5",
        "t,x,y,p/#VALUE!,2,3,1/2,2,3,1|events:2: t is '#VALUE!'",
        "t,x,y,p/1,2,3,1/####,2,3,1|events:3: t is '####'",
        "t,x,y,p/-1,2,3,1|events:2: t is -1",
        "t,x,y,p/1,2,3,1/2,2|events:3: polarity",
        "t,x,y,p/1,2,3,1,5|events:2: this row has 5 values",
        "t,x,y,p/1605537493718345000,2,3,1|t_ns"
      })
  void aBadRowIsRefusedAtItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text.replace("/", "\r\n")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aNulByteIsFoundWhereverItIs() {
    assertThatThrownBy(() -> read("1 0 0 0\n".repeat(4000) + "2 0\0 0 0\n"))
        .hasMessageContainingAll("events:4001", "NUL byte");
  }
}
