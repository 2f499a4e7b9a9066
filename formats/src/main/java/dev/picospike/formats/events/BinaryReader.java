package dev.picospike.formats.events;

import dev.picospike.core.Names;
import dev.picospike.formats.text.StreamedFile;

/** A reader of a binary file. */
abstract class BinaryReader extends EventReader {
  final ByteCursor cursor;

  BinaryReader(StreamedFile file, long start) {
    super(file.origin());
    cursor = new ByteCursor(file, start);
  }

  /** Refuses a file whose records, which all have one size, do not end where it does. */
  static void requireWholeRecords(StreamedFile file, long start, int recordBytes, String format) {
    if ((file.size() - start) % recordBytes != 0) {
      throw file.origin()
          .error(
              "this "
                  + format
                  + " recording is cut short: its "
                  + Names.count(file.size() - start)
                  + " bytes of data are not a whole number of "
                  + recordBytes
                  + "-byte records.",
              "Copy or export it again.");
    }
  }

  @Override
  public final void close() {
    cursor.close();
  }
}
