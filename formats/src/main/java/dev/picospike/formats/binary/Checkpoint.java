package dev.picospike.formats.binary;

import dev.picospike.core.Names;
import dev.picospike.core.Origin;
import dev.picospike.core.StateCodec;
import dev.picospike.core.machine.Machine;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.openhft.chronicle.bytes.Bytes;

/** The whole state of a machine between two steps, with the settings that it is valid under. */
public final class Checkpoint {
  private static final BlockFile.Kind KIND =
      new BlockFile.Kind("checkpoint", "PICOSPIKE CHECKPOINT\n", 1);

  private final Origin origin;
  private final Map<String, String> settings;
  private final BlockReader state;

  private Checkpoint(Origin origin, BlockReader block) {
    this.origin = origin;
    settings = block.texts();
    state = block;
  }

  /**
   * Call before a run that may be stopped: the byte library cannot start once the JVM is exiting.
   */
  public static void prepare() {
    BlockFile.newBlock().releaseLast();
  }

  public static void write(Path file, Map<String, String> settings, Machine machine) {
    try (BlockFile.Writer writer = new BlockFile.Writer(file, KIND)) {
      BlockFile.writeTexts(writer.block(), settings);
      machine.state(new Saver(writer.block()));
      writer.commit();
    }
  }

  public static Checkpoint read(Path file, Origin namedAt) {
    Origin origin = Origin.of(file);
    List<Checkpoint> found = new ArrayList<>();
    BlockFile.read(file, KIND, namedAt, block -> found.add(new Checkpoint(origin, block)));
    if (found.size() != 1) {
      throw BlockFile.damaged(origin, KIND);
    }
    return found.get(0);
  }

  public Map<String, String> settings() {
    return settings;
  }

  /**
   * Restores a machine, unless it was built under other settings. Those that the file lacks are
   * newer than it.
   */
  public void restore(Machine machine, Map<String, String> current) {
    settings.forEach(
        (key, saved) -> {
          if (!saved.equals(current.get(key))) {
            throw origin.error(
                "this checkpoint was made with another "
                    + key
                    + ": "
                    + Names.quote(saved)
                    + ", and now it is "
                    + Names.quote(String.valueOf(current.get(key)))
                    + ".",
                "Resume with the same network, chip and options. To carry weights elsewhere, use"
                    + " --save-network.");
          }
        });
    machine.state(new Restorer());
    expect(!state.hasMore());
  }

  private void expect(boolean holds) {
    if (!holds) {
      throw origin.error(
          "this checkpoint does not match the network's layout.",
          "Resume with the network that made it.");
    }
  }

  private record Saver(Bytes<byte[]> block) implements StateCodec {
    @Override
    public void ints(int[] values) {
      value(values.length);
      for (int value : values) {
        value(value);
      }
    }

    @Override
    public void longs(long[] values) {
      value(values.length);
      for (long value : values) {
        value(value);
      }
    }

    @Override
    public void doubles(double[] values) {
      longs(Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray());
    }

    @Override
    public long value(long current) {
      block.writeStopBit(current);
      return current;
    }

    @Override
    public long[] list(long[] current) {
      longs(current);
      return current;
    }
  }

  private final class Restorer implements StateCodec {
    @Override
    public void ints(int[] values) {
      expect(value(0) == values.length);
      Arrays.setAll(values, index -> (int) value(0));
    }

    @Override
    public void longs(long[] values) {
      expect(value(0) == values.length);
      Arrays.setAll(values, index -> value(0));
    }

    @Override
    public void doubles(double[] values) {
      expect(value(0) == values.length);
      Arrays.setAll(values, index -> real(0));
    }

    @Override
    public long value(long current) {
      expect(state.hasMore());
      return state.number();
    }

    @Override
    public long[] list(long[] current) {
      long[] values = new long[state.count()];
      Arrays.setAll(values, index -> value(0));
      return values;
    }
  }
}
