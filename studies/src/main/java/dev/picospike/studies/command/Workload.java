package dev.picospike.studies.command;

import java.util.List;

/** A command that a study can sweep. */
public interface Workload extends Command {
  /**
   * Returns the numbers of its summary that become columns and can be objectives, with keys joined
   * by dots.
   */
  List<String> figures();
}
