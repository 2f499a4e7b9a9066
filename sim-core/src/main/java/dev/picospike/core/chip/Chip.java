package dev.picospike.core.chip;

import dev.picospike.core.Origin;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A chip, as its parts. It is built once from checked keys, and nothing that uses it looks one up.
 *
 * @param warnings what its figures cannot show, for whoever reports them
 * @param spec the keys that it was built from, for the code that changes or prints a chip
 */
public record Chip(
    String name,
    String description,
    Mesh mesh,
    CoreLayout cores,
    boolean skipsZeroWeights,
    NamedUnits units,
    ChipWords words,
    Router router,
    Links links,
    BroadcastUnit broadcaster,
    Datasheet datasheet,
    List<ChipWarning> warnings,
    ChipSpec spec) {
  public static Chip of(ChipSpec spec) {
    return new ChipBuilder(spec).build();
  }

  /** Returns this chip with a user's settings applied. */
  public Chip with(List<ChipSetting> settings, Origin origin) {
    return settings.isEmpty() ? this : of(spec.overriddenBy(settings, origin));
  }

  public Chip with(String key, String text, Origin origin) {
    return with(List.of(new ChipSetting(key, text, origin)), origin);
  }

  /** Returns this chip with another word for the weights of probabilistic neurons. */
  public Chip withLearningWeights(ChipWords.ScaledWord word) {
    return with(
        List.of(
            new ChipSetting(
                ChipKeys.WEIGHT_BITS.name(), Integer.toString(word.bits()), Origin.NONE),
            new ChipSetting(
                ChipKeys.WEIGHT_INTEGER_BITS.name(),
                Integer.toString(word.integerBits()),
                Origin.NONE)),
        Origin.NONE);
  }

  /** Returns the name of every key that a user may set on this chip. */
  public List<String> keyNames() {
    return spec.settableKeys();
  }

  /** Refuses an unknown key, or a value that the key can never have, without building a chip. */
  public void check(ChipSetting setting) {
    spec.parse(setting);
  }

  /** Returns every key with its text, for a result to record. */
  public Map<String, String> settings() {
    return spec.settings();
  }

  /** Returns the values of the keys that have any of some effects, to compare chips by. */
  public Map<String, String> settingsAffecting(Effect... effects) {
    Set<Effect> asked = Set.of(effects);
    return spec.valuesOf(key -> key.effects().stream().anyMatch(asked::contains));
  }

  /** Returns the values of the keys that can change the spikes of a network in some scopes. */
  public Map<String, String> behaviourSettings(Set<BehaviourScope> scopes) {
    return spec.valuesOf(
        key -> key.effects().contains(Effect.BEHAVIOUR) && scopes.contains(key.scope()));
  }
}
