package dev.picospike.formats.events;

import static dev.picospike.formats.fixtures.CameraFiles.FILE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.picospike.core.Origin;
import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.events.EventSelection.Crop;
import dev.picospike.formats.events.EventSelection.Span;
import dev.picospike.formats.fixtures.CameraFiles;
import dev.picospike.formats.fixtures.CameraFiles.Event;
import dev.picospike.formats.fixtures.Trial;
import dev.picospike.formats.network.NetworkReader;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Yaml;
import dev.picospike.testing.TestFiles;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From events to the spikes that a network gets, and to CSV. */
class SpikeStreamTest {
  private static final long DATE_MICROS = 1_605_537_493_000_000L;

  private final List<String> notes = new ArrayList<>();

  @TempDir Path folder;

  private record Spike(long step, int neuron) {}

  private static NetworkSpec network(String input) {
    return NetworkReader.read(
        Yaml.parse(
            "format: 1\npopulations: [{name: in, model: input, " + input + "}]", Origin.NONE),
        Path.of(""),
        new InputFiles());
  }

  private static Recording recording(List<Event> events) {
    return RecordingFiles.open(
        FILE, Origin.NONE, CameraFiles.holding(CameraFiles.NPY.write(events)));
  }

  private InputSpikes binned(Recording recording, EventSelection selection, NetworkSpec network) {
    InputFiles files = new InputFiles();
    InputSpikes spikes =
        new RecordingOptions(new BigDecimal("0.001"), selection)
            .spikes(recording, network, files, () -> {});
    notes.addAll(files.notes());
    return spikes;
  }

  private static List<Spike> fed(InputSpikes input, NetworkSpec network, long firstStep) {
    Engine engine =
        new Engine(network, Trial.LOIHI.words(), Arithmetic.FIXED, KernelChoice.SCALAR.create(), 0);
    engine.restartAt(firstStep);
    List<Spike> spikes = new ArrayList<>();
    while (engine.step() < input.end()) {
      input.before(engine);
      engine.update();
      var activity = engine.activity().population(0);
      Arrays.stream(activity.spikes(), 0, activity.spikeCount())
          .forEach(neuron -> spikes.add(new Spike(engine.step(), neuron)));
      engine.finish();
    }
    return spikes;
  }

  private List<Spike> fed(List<Event> events, EventSelection selection, String input) {
    return fed(binned(recording(events), selection, network(input)), network(input), 0);
  }

  @Test
  void aStreamGivesWhatSortingEverythingWould() {
    Random random = new Random(1);
    NetworkSpec network = network("shape: [2, 4, 4]");
    for (int trial = 0; trial < 120; trial++) {
      List<Event> events = CameraFiles.random(random, 1 + random.nextInt(400), 0, 300, 4);
      int from = random.nextInt(events.size());
      switch (trial % 4) {
        case 0 -> Collections.shuffle(events, random);
        case 1 -> Collections.rotate(events, from);
        case 2 -> Collections.reverse(events.subList(from, Math.min(events.size(), from + 30)));
        default -> {}
      }
      List<Spike> expected =
          events.stream()
              .map(e -> new Spike(e.t() / 1000, e.p() * 16 + e.y() * 4 + e.x()))
              .distinct()
              .sorted(Comparator.comparingLong(Spike::step).thenComparingInt(Spike::neuron))
              .toList();
      InputSpikes stream =
          SpikeStream.of(
              new SelectedEvents(recording(events), EventSelection.ALL, () -> {}),
              new BigDecimal("0.001"),
              network,
              notes::add,
              1 + random.nextInt(8));
      assertThat(fed(stream, network, 0)).isEqualTo(expected);
      List<Spike> late = expected.stream().filter(spike -> spike.step() >= 9).toList();
      assertThat(fed(stream, network, 9)).as("a resumed run").isEqualTo(late);
      assertThat(stream.countFrom(9)).isEqualTo(late.size());
      assertThat(stream.merged()).isEqualTo(events.size() - expected.size());
    }
  }

  @Test
  void theCropComesFirstAndThenTheDownsampling() {
    List<Event> events =
        List.of(
            new Event(0, 9, 20, 1),
            new Event(1000, 10, 20, 1),
            new Event(2000, 15, 23, 0),
            new Event(3000, 16, 23, 0));
    Crop crop = new Crop(10, 20, 6, 4);
    assertThat(fed(events, new EventSelection(crop, 2, false, null, false), "shape: [2, 2, 3]"))
        .containsExactly(new Spike(1, 6), new Spike(2, 5));
    assertThat(fed(events, new EventSelection(crop, 2, true, null, false), "size: 6"))
        .containsExactly(new Spike(1, 0), new Spike(2, 5));
    assertThatThrownBy(
            () -> fed(events, new EventSelection(crop, 2, false, null, false), "shape: [1, 2, 3]"))
        .hasMessageContainingAll("event 2", "--polarity merge");
    assertThatThrownBy(() -> fed(events, EventSelection.ALL, "shape: [2, 2, 3]"))
        .hasMessageContainingAll("outside the sensor", "--crop");
  }

  private static List<Event> at(long... micros) {
    return Arrays.stream(micros).mapToObj(t -> new Event(t, 0, 0, 0)).toList();
  }

  private List<Long> steps(List<Event> events, Span span, boolean fromFirstEvent) {
    return fed(events, new EventSelection(null, 1, false, span, fromFirstEvent), "size: 2").stream()
        .map(Spike::step)
        .toList();
  }

  @Test
  void theClockStartsAtZeroOrAtTheEarliestEvent() {
    List<Event> events = at(2_003_500, 2_000_500, 2_007_500);
    assertThat(steps(events, null, false)).containsExactly(2000L, 2003L, 2007L);
    assertThat(notes.toString()).contains("step 2,000. --clock first-event");
    assertThat(steps(events, null, true)).containsExactly(0L, 3L, 7L);
    assertThat(steps(events, new Span(1_000_000, 7_000_000), true)).containsExactly(2L);
    assertThat(steps(events, new Span(1_000_000, 7_000_000), false)).isEmpty();
    assertThat(notes.toString()).contains("none of its 3 events");
  }

  @Test
  void timesFrom1970StartAtTheFirstEvent() {
    List<Event> events = at(DATE_MICROS, DATE_MICROS + 5000);
    assertThat(steps(events, null, false)).containsExactly(0L, 5L);
    assertThat(notes.toString()).contains("1970");
    assertThat(steps(events, new Span(2_000_000, Long.MAX_VALUE), false)).containsExactly(3L);
    assertThat(steps(events, new Span((DATE_MICROS + 1000) * 1000, Long.MAX_VALUE), false))
        .containsExactly(4L);
  }

  @Test
  void csvKeepsTheRecordedTimesUnlessToldOtherwise() {
    Recording recording = recording(at(DATE_MICROS, DATE_MICROS + 5));
    Path csv = folder.resolve("e.csv");
    new EventCsv(EventSelection.ALL, new InputFiles(), () -> {}).write(recording, csv);
    assertThat(csv)
        .hasContent("t_us,x,y,polarity\n1605537493000000,0,0,0\n1605537493000005,0,0,0\n");
    new EventCsv(new EventSelection(null, 1, false, null, true), new InputFiles(), () -> {})
        .write(recording, csv);
    assertThat(TestFiles.column(csv, "t_us")).containsExactly(0, 5);
  }

  @Test
  void aHeidelbergFileGivesEachSampleWithItsLabel() {
    try (HeidelbergFile set = HeidelbergFile.open(CameraFiles.SHD, Origin.NONE, new InputFiles())) {
      NetworkSpec network = network("size: 700");
      assertThat(fed(binned(set.recording(0), EventSelection.ALL, network), network, 0))
          .containsExactly(new Spike(0, 0), new Spike(1, 0), new Spike(250, 699));
      assertThat(List.of(set.size(), set.label(1), set.label(2))).containsExactly(3, 1, 0);
      Path csv = folder.resolve("e.csv");
      assertThat(new EventCsv(EventSelection.ALL, new InputFiles(), () -> {}).write(set, csv))
          .isEqualTo(5);
      assertThat(csv).content().endsWith("976.563,1,0,0,1,1\n3906.25,1,0,0,1,1\n");
    }
  }

  @Test
  void otherHdf5FilesAreNamed() {
    Path data = folder.resolve("data.h5");
    try (WritableHdfFile file = HdfFile.write(data)) {
      file.putGroup("nodes").putDataset("idx", new int[] {1});
    }
    assertThatThrownBy(() -> RecordingFiles.open(data, Origin.NONE, new InputFiles()))
        .hasMessageContaining("it is NIRData");
    assertThatThrownBy(() -> RecordingFiles.open(CameraFiles.SHD, Origin.NONE, new InputFiles()))
        .hasMessageContaining("evaluate");
  }
}
