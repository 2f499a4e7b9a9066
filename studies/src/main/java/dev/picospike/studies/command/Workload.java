package dev.picospike.studies.command;

import dev.picospike.studies.job.Job;
import java.util.List;

/** A command that a study can sweep. */
public interface Workload extends Command {
  /**
   * Returns the numbers of its summary that become columns and can be objectives, with keys joined
   * by dots.
   */
  List<String> figures();

  /**
   * Reads every file that a run would, so that a study finds a bad one early and knows them all.
   */
  default void readInputs(Arguments arguments, Job job) {}
}
