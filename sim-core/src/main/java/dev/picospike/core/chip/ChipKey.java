package dev.picospike.core.chip;

import dev.picospike.core.Origin;
import java.util.Set;

/**
 * One setting of a chip.
 *
 * @param meaning a few words, for the printed chip file
 * @param effects none for a name or a note
 * @param scope the networks whose behaviour it can change, if it affects behaviour at all
 */
public record ChipKey<T>(
    String name, String meaning, Set<Effect> effects, BehaviourScope scope, Parser<T> parser) {
  /** Turns a setting's text into its value, or refuses it. */
  public interface Parser<T> {
    T parse(String text, String name, Origin origin);
  }
}
