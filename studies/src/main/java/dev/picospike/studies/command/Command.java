package dev.picospike.studies.command;

import dev.picospike.studies.job.Job;
import dev.picospike.studies.present.Outcome;
import java.util.List;

/** Something that a user can ask for. */
public interface Command {
  Usage usage();

  /** Does the work, and writes any files into the job's folder. */
  Outcome run(Arguments arguments, Job job);

  /** A command's name and help. */
  record Usage(String name, String summary, String example, List<Option> options) {}
}
