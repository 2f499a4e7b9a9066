package dev.picospike.formats.events;

import dev.picospike.core.InputException;
import dev.picospike.core.Origin;
import dev.picospike.formats.hdf5.Hdf5;
import dev.picospike.formats.npy.NpyHeader;
import dev.picospike.formats.text.FileKinds;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.StreamedFile;
import dev.picospike.formats.text.Text;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Recognises a recording by its content. A new format is added here. */
public final class RecordingFiles {
  /** How much of a file is looked at to tell its format. */
  static final int HEAD_BYTES = 1 << 14;

  private RecordingFiles() {}

  /**
   * Opens a recording, and refuses a binary file that is none.
   *
   * @return null for a text that is no recording
   */
  public static @Nullable Recording open(Path path, Origin namedAt, InputFiles files) {
    StreamedFile file = files.stream(path, namedAt);
    byte[] head = file.head(HEAD_BYTES);
    Recording signed = openBySignature(file, head, files);
    if (signed != null) {
      return signed;
    }
    if (Hdf5.recognises(head)) {
      throw HeidelbergFile.notOneRecording(path, namedAt, files);
    }
    String kind = FileKinds.nameOf(head);
    boolean isText = Text.isText(head);
    // A handful of events may hold no byte that text could not.
    if (kind == null && (!isText || head.length < 100) && NmnistReader.isPlausible(head)) {
      return NmnistReader.open(file);
    }
    if (!isText) {
      throw unknown(file.origin(), kind);
    }
    TextLayout layout = TextLayout.of(head, head.length == file.size(), file.origin(), files);
    return layout == null ? null : TextReader.open(file, layout, files::note);
  }

  private static @Nullable Recording openBySignature(
      StreamedFile file, byte[] head, InputFiles files) {
    if (NpyHeader.recognises(head)) {
      return NpyReader.open(file, files::note);
    }
    Recording aedat = AedatFiles.open(file, head, files::note);
    return aedat != null ? aedat : PropheseeFiles.open(file, head);
  }

  static InputException unknown(Origin file, @Nullable String kind) {
    return file.error(
        kind == null
            ? "this is a binary file of an unknown format. It has no signature, and its bytes are"
                + " not plausible as N-MNIST's events."
            : "this is not a recording that can be read: it is " + kind + ".",
        "Give a table of spikes, or events as Prophesee DAT, EVT 2 or 3, AEDAT, .npy, N-MNIST or"
            + " t x y p text.");
  }
}
