package dev.picospike.cli;

import dev.picospike.core.Origin;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.formats.events.EventSelection;
import dev.picospike.formats.events.HeidelbergFile;
import dev.picospike.formats.events.Recording;
import dev.picospike.formats.events.RecordingFiles;
import dev.picospike.formats.events.RecordingOptions;
import dev.picospike.formats.fixtures.CameraFiles;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.fixtures.RandomNetworks;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** The fuzzing of event recordings. A crop keeps every event within the network's input. */
final class FuzzRecordings {
  private static final NetworkSpec SENSOR =
      RandomNetworks.read("format: 1\npopulations: [{name: in, shape: [2, 4, 4], model: input}]");
  private static final EventSelection CORNER =
      new EventSelection(new EventSelection.Crop(0, 0, 8, 8), 2, false, null, false);

  private FuzzRecordings() {}

  static List<byte[]> samples(CameraFiles... formats) {
    return Arrays.stream(formats)
        .map(format -> format.write(CameraFiles.random(new Random(1), 20, 1, 5000, 12)))
        .toList();
  }

  static List<byte[]> labelledSet() {
    return List.of(new InputFiles().bytes(CameraFiles.SHD, Origin.NONE));
  }

  static void recording(byte[] bytes) {
    Recording recording =
        RecordingFiles.open(CameraFiles.FILE, Origin.NONE, CameraFiles.holding(bytes));
    if (recording != null) {
      bin(recording);
    }
  }

  static void set(byte[] bytes) {
    try (HeidelbergFile set =
        HeidelbergFile.open(CameraFiles.FILE, Origin.NONE, CameraFiles.holding(bytes))) {
      for (int sample = 0; sample < Math.min(set.size(), 100); sample++) {
        set.label(sample);
        bin(set.recording(sample));
      }
    }
  }

  private static void bin(Recording recording) {
    new RecordingOptions(new BigDecimal("0.001"), CORNER)
        .spikes(recording, SENSOR, new InputFiles(), () -> {});
  }
}
