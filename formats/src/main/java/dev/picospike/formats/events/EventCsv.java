package dev.picospike.formats.events;

import dev.picospike.formats.text.AtomicFile;
import dev.picospike.formats.text.CsvWriter;
import dev.picospike.formats.text.InputFiles;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Writes a recording as CSV, with its times as recorded. The file appears whole or not at all. */
public final class EventCsv {
  private final EventSelection selection;
  private final InputFiles files;
  private final Runnable checkStop;
  private long count;

  /**
   * Prepares to write one file.
   *
   * @param checkStop is called now and then, and may throw to end the work
   */
  public EventCsv(EventSelection selection, InputFiles files, Runnable checkStop) {
    this.selection = selection;
    this.files = files;
    this.checkStop = checkStop;
  }

  /** Writes a recording, and returns the number of its rows. */
  public long write(Recording recording, Path output) {
    return write(
        output,
        csv -> {
          csv.row("t_us", "x", "y", "polarity");
          addRows(recording, csv, () -> {});
        });
  }

  /** Writes a labelled set, with each row's sample and label after its event. */
  public long write(HeidelbergFile set, Path output) {
    return write(
        output,
        csv -> {
          csv.row("t_us", "x", "y", "polarity", "sample", "label");
          for (int index = 0; index < set.size(); index++) {
            checkStop.run();
            int sample = index;
            int label = set.label(sample);
            addRows(set.recording(sample), csv, () -> csv.whole(sample).whole(label));
          }
        });
  }

  private long write(Path output, Consumer<CsvWriter> rows) {
    files.requireUnread(output);
    try (AtomicFile file = new AtomicFile(output)) {
      try (CsvWriter csv = new CsvWriter(file.partial())) {
        rows.accept(csv);
      }
      file.commit();
    }
    return count;
  }

  private void addRows(Recording recording, CsvWriter csv, Runnable moreCells) {
    SelectedEvents selected = new SelectedEvents(recording, selection, checkStop);
    long zeroNanos = selection.fromFirstEvent() ? selected.zeroNanos : 0;
    try (EventReader events = selected.open()) {
      for (; events.next(); count++) {
        csv.thousandths(events.nanoseconds() - zeroNanos)
            .whole(events.x())
            .whole(events.y())
            .whole(events.polarity());
        moreCells.run();
        csv.endRow();
      }
      events.report(files::note);
    }
  }
}
