package dev.picospike.formats.binary;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.Origin;
import dev.picospike.core.engine.Activity;
import dev.picospike.core.engine.ActivityCodec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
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
          Map<String, String> settings = BlockFile.readTexts(block);
          Map<String, byte[]> files = new LinkedHashMap<>();
          for (long count = block.readStopBit(); count > 0; count--) {
            files.put(requireNonNull(block.readUtf8()), BlockFile.readBytes(block));
          }
          int populations = (int) block.readStopBit();
          return !found.add(
              new TraceHeader(
                  settings,
                  files,
                  IntStream.range(0, populations)
                      .map(population -> (int) block.readStopBit())
                      .toArray()));
        });
    return found.stream()
        .findFirst()
        .orElseThrow(() -> BlockFile.damaged(Origin.of(file.toString()), KIND));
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
          IntSupplier source = () -> (int) block.readStopBit();
          while (!header[0] && block.readRemaining() > 0) {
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
