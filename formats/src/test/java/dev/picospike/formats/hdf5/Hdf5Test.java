package dev.picospike.formats.hdf5;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.Origin;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.testing.TestFiles;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Reads a file that h5py wrote, with a dataset for each of NumPy's numeric types. */
class Hdf5Test {
  private static Map<String, Tensor> group(String name) {
    byte[] bytes =
        new InputFiles()
            .bytes(
                TestFiles.ROOT.resolve("formats/src/test/resources/numeric-types.h5"), Origin.NONE);
    return Hdf5.read(bytes, Origin.NONE, hdf -> hdf.datasets(hdf.root().getChild(name))).tensors();
  }

  @Test
  void everyNumericTypeGivesTheSameNumbers() {
    assertThat(group("whole"))
        .hasSize(17)
        .allSatisfy(
            (type, tensor) -> {
              assertThat(tensor.shape()).as(type).containsExactly(2, 3);
              assertThat(tensor.values()).as(type).containsExactly(0, 1, 2, 3, 4, 100);
            });
  }

  @Test
  void flagsScalarsAndExtremesAreExact() {
    Map<String, Tensor> read = group("edge");
    assertThat(read.get("bool").values()).containsExactly(1, 0, 0, 1);
    assertThat(read.get("f2").values()).containsExactly(-1.5, 0x1p-24, Double.POSITIVE_INFINITY);
    assertThat(
            Stream.of("flag", "u1", "u8", "f16", "c8", "lzf")
                .map(name -> read.get(name).values()[0]))
        .containsExactly(1.0, 255.0, 0x1p63, -0.375, 2.0, 1.0);
  }

  @Test
  void anImaginaryPartIsNotDropped() {
    assertThatThrownBy(() -> group("complex"))
        .hasMessageContainingAll("/complex/weight", "complex numbers");
  }
}
