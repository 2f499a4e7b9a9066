package dev.picospike.studies.evaluate;

import dev.picospike.formats.events.HeidelbergFile;
import dev.picospike.formats.events.Recording;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.setup.NamedFile;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** One file that holds all the recordings and their labels, as SHD and SSC do. */
public record SampleFile(NamedFile named) implements SampleSource {
  @Override
  public void register(InputFiles files) {
    files.streamed(named.path(), named.namedAt());
  }

  @Override
  public Pass open(int outputs, InputFiles files) {
    HeidelbergFile set = HeidelbergFile.open(named.path(), named.namedAt(), files);
    int highest = IntStream.range(0, set.size()).map(set::label).max().orElseThrow();
    if (highest >= outputs) {
      set.close();
      throw named
          .origin()
          .error(
              "its labels go up to " + highest + ", and the network has " + outputs + " outputs.",
              "Give the network an output neuron for each label.");
    }
    AtomicInteger unread = new AtomicInteger(set.size());
    return new Pass(
        SampleSource.numbers(outputs),
        IntStream.range(0, set.size()).mapToObj(index -> sample(set, index, unread)).iterator(),
        set.size());
  }

  private Sample sample(HeidelbergFile set, int index, AtomicInteger unread) {
    return new Sample(
        Integer.toString(index),
        set.label(index),
        (network, reader, own) -> {
          // The file's hash stands for all of its samples.
          if (index == 0) {
            register(own);
          }
          Recording recording = set.recording(index);
          if (unread.decrementAndGet() == 0) {
            set.close();
          }
          return reader.read(recording, network, own);
        });
  }
}
