package dev.picospike.formats.sanafe;

import dev.picospike.core.Names;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.text.Node;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * SANA-FE passes over any key that it does not know, so its files may carry tags of the user's own.
 * A misspelt key looks the same, and so each gets a warning, at its first use.
 */
final class Tags {
  private final InputFiles files;
  private final Set<String> seen = new HashSet<>();

  Tags(InputFiles files) {
    this.files = files;
  }

  /** Returns whether a key is a tag. */
  boolean passOver(String key, Node value, Collection<String> known) {
    if (known.contains(key)) {
      return false;
    }
    if (seen.add(key)) {
      files.note(
          value
              .origin()
              .say(
                  "the unknown attribute "
                      + Names.quote(key)
                      + " is taken for a tag and has no effect, as in SANA-FE. "
                      + Names.suggest(key, known)));
    }
    return true;
  }

  /** Returns the fields of a mapping, any of which may be a tag. */
  Fields fields(Node node, String owner, Collection<String> known) {
    node.entries(owner).forEach((key, value) -> passOver(key, value, known));
    return new Fields(node, owner);
  }

  /** Warns of something that a file may repeat for each neuron or edge, where it first does. */
  void warnOnce(Node at, String sentence) {
    if (seen.add(sentence)) {
      files.note(at.origin().say(sentence));
    }
  }
}
