package dev.picospike.core.program;

import dev.picospike.core.InputException;
import dev.picospike.core.Names;
import dev.picospike.core.Origin;

/**
 * An update as it was written.
 *
 * @param origin where its key stands
 * @param block whether its lines are the file's next lines, as after {@code update: |}
 */
public record ProgramText(String text, Origin origin, boolean block) {
  /** Makes an error that gives the file's line, and quotes the program's line, counted from 0. */
  InputException error(int line, String cause, String remedy) {
    String quoted = text.lines().skip(line).findFirst().orElse("").strip();
    // Where the file's lines are not the program's, the message counts the program's own.
    String place =
        block || text.strip().lines().count() == 1
            ? ", in "
            : ", in line " + (line + 1) + " of the update: ";
    return (block ? origin.at(origin.line() + 1 + line) : origin)
        .error(cause + (quoted.isEmpty() ? "." : place + Names.quote(quoted) + "."), remedy);
  }
}
