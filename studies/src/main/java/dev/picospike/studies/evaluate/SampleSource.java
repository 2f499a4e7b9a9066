package dev.picospike.studies.evaluate;

import dev.picospike.formats.text.InputFiles;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Where an evaluation's samples come from. */
public interface SampleSource {
  /** Starts a pass through the samples, for a network with so many output neurons. */
  Pass open(int outputs, InputFiles files);

  /** Counts the samples among the files that a sweep reads, so that it knows if they change. */
  void register(InputFiles files);

  /**
   * One pass through the samples.
   *
   * @param labels by output neuron
   * @param count how many samples there are, or 0 if that is not known yet
   */
  record Pass(List<String> labels, Iterator<Sample> samples, int count) {}

  /** Returns the labels of outputs that go by their numbers. */
  static List<String> numbers(int outputs) {
    return IntStream.range(0, outputs).mapToObj(Integer::toString).toList();
  }
}
