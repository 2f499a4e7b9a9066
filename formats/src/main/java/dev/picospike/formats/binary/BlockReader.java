package dev.picospike.formats.binary;

import static java.util.Objects.requireNonNull;

import dev.picospike.core.InputException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import net.openhft.chronicle.bytes.Bytes;

/** Reads one block of a {@link BlockFile}, and trusts no length or count in it. */
final class BlockReader {
  private final Bytes<byte[]> block;
  private final Supplier<InputException> damaged;

  BlockReader(byte[] payload, Supplier<InputException> damaged) {
    block = Bytes.wrapForRead(payload);
    this.damaged = damaged;
  }

  boolean hasMore() {
    return block.readRemaining() > 0;
  }

  long number() {
    if (!hasMore()) {
      throw damaged.get();
    }
    try {
      return block.readStopBit();
    } catch (RuntimeException tooLong) {
      throw damaged.get();
    }
  }

  int within(int min, int max) {
    long number = number();
    if (number < min || number > max) {
      throw damaged.get();
    }
    return (int) number;
  }

  /** Reads how many things follow, each of which takes at least a byte. */
  int count() {
    return within(0, (int) block.readRemaining() - 1);
  }

  byte[] bytes() {
    byte[] bytes = new byte[count()];
    block.read(bytes);
    return bytes;
  }

  String text() {
    long start = block.readPosition();
    count();
    try {
      return requireNonNull(block.readPosition(start).readUtf8());
    } catch (RuntimeException malformed) {
      throw damaged.get();
    }
  }

  Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    for (int count = count(); count > 0; count--) {
      texts.put(text(), text());
    }
    return texts;
  }
}
