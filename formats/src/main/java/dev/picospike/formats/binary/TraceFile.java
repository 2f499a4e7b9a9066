package dev.picospike.formats.binary;

import dev.picospike.core.InputException;
import dev.picospike.core.Limits;
import dev.picospike.core.Origin;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.activity.ActivityCodec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import net.openhft.chronicle.bytes.Bytes;

/** A run's activity on disk: a header, then blocks of whole steps. */
public final class TraceFile implements AutoCloseable {
  private static final BlockFile.Kind KIND = new BlockFile.Kind("trace", "PICOSPIKE TRACE\n", 1);
  private static final int BLOCK_BYTES = 1 << 20;

  private final BlockFile.Writer writer;
  private final ActivityCodec codec;
  private final IntConsumer sink;

  /** Starts a trace, which appears only when it is committed. */
  public TraceFile(Path file, TraceHeader header, Activity activity) {
    writer = new BlockFile.Writer(file, KIND);
    codec = new ActivityCodec(activity);
    Bytes<byte[]> block = writer.block();
    sink = block::writeStopBit;
    BlockFile.writeTexts(block, header.settings());
    block.writeStopBit(header.files().size());
    header.files().forEach((name, bytes) -> BlockFile.writeBytes(block.writeUtf8(name), bytes));
    block.writeStopBit(header.channels().length);
    Arrays.stream(header.channels()).forEach(sink);
    writer.endBlock();
  }

  /** Adds the step that the activity holds now. */
  public void append() {
    codec.encode(sink);
    if (writer.block().writePosition() >= BLOCK_BYTES) {
      writer.endBlock();
    }
  }

  public void commit() {
    writer.commit();
  }

  @Override
  public void close() {
    writer.close();
  }

  public static TraceHeader readHeader(Path file, Origin namedAt) {
    List<TraceHeader> found = new ArrayList<>();
    BlockFile.read(
        file,
        KIND,
        namedAt,
        block -> {
          Map<String, String> settings = block.texts();
          Map<String, byte[]> files = new LinkedHashMap<>();
          for (int count = block.count(); count > 0; count--) {
            files.put(block.text(), block.bytes());
          }
          int[] channels = new int[block.count()];
          Arrays.setAll(channels, population -> block.within(1, Limits.NEURONS));
          return !found.add(new TraceHeader(settings, files, channels));
        });
    return found.stream().findFirst().orElseThrow(() -> damaged(file));
  }

  public static InputException damaged(Path file) {
    return BlockFile.damaged(Origin.of(file), KIND);
  }

  /** Fills an activity with each step in turn, for as long as the visitor returns true. */
  public static void readSteps(Path file, Activity activity, BooleanSupplier visitor) {
    ActivityCodec codec = new ActivityCodec(activity);
    boolean[] header = {true};
    BlockFile.read(
        file,
        KIND,
        Origin.NONE,
        block -> {
          ActivityCodec.Source source = block::within;
          while (!header[0] && block.hasMore()) {
            codec.decode(source);
            if (!visitor.getAsBoolean()) {
              return false;
            }
          }
          header[0] = false;
          return true;
        });
  }
}
