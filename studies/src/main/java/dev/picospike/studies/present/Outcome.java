package dev.picospike.studies.present;

import dev.picospike.formats.text.Node;
import org.jspecify.annotations.Nullable;

/**
 * What a command found.
 *
 * @param summary for summary.json
 * @param text for the terminal
 * @param charts the data of report.html beyond the summary, or null for no report
 * @param failure why the answer is no, for a command that asks a question
 */
public record Outcome(
    Node.Mapping summary, String text, Node.@Nullable Mapping charts, @Nullable String failure) {
  public Outcome(Node.Mapping summary, String text) {
    this(summary, text, null, null);
  }

  public Outcome(Node.Mapping summary, String text, Node.@Nullable Mapping charts) {
    this(summary, text, charts, null);
  }
}
