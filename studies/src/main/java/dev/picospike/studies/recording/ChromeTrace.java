package dev.picospike.studies.recording;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.core.activity.Activity;
import dev.picospike.core.machine.Meter;
import dev.picospike.core.timing.CycleTiming;
import dev.picospike.core.timing.StepTime;
import dev.picospike.core.timing.Timeline;
import dev.picospike.formats.text.Documents;
import dev.picospike.formats.text.Node;
import dev.picospike.formats.text.OutputException;
import dev.picospike.studies.job.OutputFolder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a window of steps in the trace format that Perfetto opens. */
final class ChromeTrace implements StepObserver, Timeline {

  private final Path file;
  private final BufferedWriter writer;
  private final CycleTiming timing;
  private final RecordingRequest.Window window;
  private final int stepProcess;
  private long startPicoseconds;
  private String separator = "";

  ChromeTrace(
      RecordingRequest.Window window, OutputFolder out, Meter meter, long firstStep, long endStep) {
    if (!(meter.timing() instanceof CycleTiming cycle)) {
      throw Origin.NONE.error(
          "--timeline needs the details of cycle timing.", "Add --timing cycle.");
    }
    timing = cycle;
    this.window = window;
    Numbers.whole(
        Long.toString(window.first()),
        firstStep,
        endStep - 1,
        "the first step of --timeline",
        Origin.NONE);
    Numbers.whole(
        Long.toString(window.last()),
        window.first(),
        endStep - 1,
        "the last step of --timeline",
        Origin.NONE);
    file = out.create("timeline.json");
    try {
      writer = Files.newBufferedWriter(file);
    } catch (IOException failure) {
      throw new OutputException(file, failure);
    }
    write("{\"displayTimeUnit\":\"ns\",\"traceEvents\":[\n");
    stepProcess = meter.sites().io() + 1;
    for (int site = 0; site <= stepProcess; site++) {
      name("process_name", site, 0, site == stepProcess ? "chip" : meter.sites().name(site));
      for (Track track : Track.values()) {
        name(
            "thread_name",
            site,
            track.ordinal(),
            site == stepProcess ? (track.ordinal() == 0 ? "steps" : "barrier") : Names.of(track));
      }
    }
    prepare(firstStep, meter);
  }

  private void name(String kind, int site, int track, String name) {
    event(
        new Node.Mapping()
            .put("ph", "M")
            .put("name", kind)
            .put("args", new Node.Mapping().put("name", name)),
        site,
        track);
  }

  private void prepare(long step, Meter meter) {
    startPicoseconds = meter.picoseconds();
    timing.setTimeline(step >= window.first() && step <= window.last() ? this : null);
  }

  @Override
  public void span(int site, Track track, String name, long fromPicoseconds, long toPicoseconds) {
    // Perfetto rounds a start and a length to nanoseconds apart, which makes neighbours overlap.
    long fromNanoseconds = (startPicoseconds + fromPicoseconds + 500) / 1000;
    long toNanoseconds = (startPicoseconds + toPicoseconds + 500) / 1000;
    if (toPicoseconds > fromPicoseconds) {
      event(
          new Node.Mapping()
              .put("ph", "X")
              .put("name", name)
              .put("ts", fromNanoseconds / 1e3)
              .put("dur", (toNanoseconds - fromNanoseconds) / 1e3),
          site,
          track.ordinal());
    }
  }

  @Override
  public void booked(long step, Activity activity, Meter meter) {
    if (step >= window.first() && step <= window.last()) {
      StepTime time = meter.stepTime();
      span(
          stepProcess,
          Track.NEURONS,
          "step " + step + ", ended by " + timing.placeName(time.bottleneck(), time.place()),
          0,
          time.picoseconds());
      span(
          stepProcess,
          Track.SYNAPSES,
          "barrier",
          time.picoseconds() - time.barrierPicoseconds(),
          time.picoseconds());
    }
    prepare(step + 1, meter);
  }

  private void event(Node.Mapping event, int site, int track) {
    write(
        separator
            + Documents.json(event.put("pid", site + 1L).put("tid", 2L * site + track + 1), false));
    separator = ",";
  }

  private void write(String text) {
    try {
      writer.write(text);
    } catch (IOException failure) {
      throw new OutputException(file, failure);
    }
  }

  @Override
  public void close() {
    try (writer) {
      write("]}\n");
    } catch (IOException failure) {
      throw new OutputException(file, failure);
    }
  }
}
