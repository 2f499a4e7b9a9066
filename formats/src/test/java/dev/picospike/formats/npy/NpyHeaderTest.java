package dev.picospike.formats.npy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.core.Origin;
import dev.picospike.formats.fixtures.CameraFiles;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpyHeaderTest {
  @Test
  void aPlainArrayHasOneFieldWithNoName() {
    byte[] bytes = CameraFiles.npyHeader("'<i2'", "2L, 3L").words(2, 1, 2, 3, 4, 5, -6).done();
    NpyHeader header = NpyHeader.read(bytes, bytes.length, Origin.NONE);
    assertThat(header.isStructured()).isFalse();
    assertThat(header.shape()).containsExactly(2L, 3L);
    assertThat(
            header.fields().get(0).type().whole(ByteBuffer.wrap(bytes), header.dataOffset() + 10))
        .isEqualTo(-6);
  }

  @Test
  void nestedFieldsAndArraysTakeTheirRoom() {
    String type = "[('a', '<f4', (2, 3)), ('b', [('c', '|u1'), ('d', '<M8[us]')]), ('e', '|b1')]";
    byte[] bytes = CameraFiles.npyHeader(type, "0,").done();
    assertThat(NpyHeader.read(bytes, bytes.length, Origin.NONE).fields())
        .extracting(field -> field.name() + "@" + field.offset())
        .containsExactly("a@0", "b.c@24", "b.d@25", "e@33");
  }

  @ParameterizedTest
  @CsvSource({
    "|u1, ff, 255",
    "|i1, ff, -1",
    "|b1, 02, 1",
    "<u2, 00ff, 65280",
    ">i2, ff00, -256",
    "<u4, ffffffff, 4294967295",
    ">i8, 0000000100000000, 4294967296",
    ">f2, c500, -5",
    "<f2, 0100, 5.9604644775390625e-8",
    ">f4, 3fc00000, 1.5",
    "<f8, 000000000000f83f, 1.5"
  })
  void everyTypeGivesItsValue(String code, String hex, double value) {
    assertThat(NumberType.of(code).real(ByteBuffer.wrap(HexFormat.of().parseHex(hex)), 0))
        .isEqualTo(value);
  }
}
