package dev.picospike.studies.setup;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.network.NetworkSetting;
import dev.picospike.formats.quantise.Requantiser;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.formats.values.Resets;
import dev.picospike.formats.values.ValueArray;
import dev.picospike.formats.values.ValueCoding;
import dev.picospike.formats.values.ValueEntry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks to have changed in a network. Each is null for no change.
 *
 * @param settings keys of populations and projections, which are set as the file is read
 * @param weightBits the width to requantise every projection to
 * @param resetIntervalSteps how often each layer is cleared
 * @param bias an array that is built into the biases of the first layer
 * @param fractionBits makes the input graded, with so many bits after the point
 */
public record NetworkChanges(
    List<NetworkSetting> settings,
    @Nullable Integer weightBits,
    @Nullable Integer resetIntervalSteps,
    @Nullable NamedFile bias,
    @Nullable Integer fractionBits) {
  public static final NetworkChanges NONE = new NetworkChanges(List.of(), null, null, null, null);
  public static final int MAX_FRACTION_BITS = 8;

  private static final String SETTING = "set ";
  private static final String WEIGHT_BITS = "weight-bits";
  private static final String RESET_INTERVAL = "reset-interval";
  private static final String BIAS = "bias";
  private static final String FRACTION_BITS = "fraction-bits";

  public NetworkChanges withFractionBits(@Nullable Integer bits) {
    return new NetworkChanges(settings, weightBits, resetIntervalSteps, bias, bits);
  }

  /** The weights are fitted after the input has its form, since their best scale depends on it. */
  public Rounded applyTo(Rounded network, ValueCoding coding, InputFiles files) {
    Rounded changed = network;
    if (bias != null) {
      changed =
          ValueEntry.of(changed, coding)
              .withBiases(ValueArray.read(bias.path(), bias.namedAt(), files), files);
    }
    if (fractionBits != null) {
      changed = ValueEntry.of(changed, coding).withFractionBits(fractionBits);
    }
    if (weightBits != null) {
      changed = Requantiser.toBits(changed, weightBits, files);
    }
    return resetIntervalSteps == null
        ? changed
        : Resets.every(resetIntervalSteps, changed, coding, files);
  }

  /** Adds these changes by the names of their options. */
  public void store(Map<String, String> texts) {
    for (int index = 0; index < settings.size(); index++) {
      texts.put(SETTING + index, settings.get(index).key() + "=" + settings.get(index).value());
    }
    put(texts, WEIGHT_BITS, weightBits);
    put(texts, RESET_INTERVAL, resetIntervalSteps);
    put(texts, BIAS, bias == null ? null : bias.path());
    put(texts, FRACTION_BITS, fractionBits);
  }

  private static void put(Map<String, String> texts, String key, @Nullable Object value) {
    if (value != null) {
      texts.put(key, value.toString());
    }
  }

  /** Reads back what {@link #store} wrote. */
  public static NetworkChanges fromStored(Map<String, String> texts, Origin origin) {
    String bias = texts.get(BIAS);
    List<NetworkSetting> settings = new ArrayList<>();
    for (String text = texts.get(SETTING + 0);
        text != null;
        text = texts.get(SETTING + settings.size())) {
      String[] parts = text.split("=", 2);
      if (parts.length < 2 || !NetworkSetting.isKey(parts[0])) {
        throw origin.error("it stores a setting that no network has.", "Make the file again.");
      }
      settings.add(new NetworkSetting(parts[0], parts[1], origin));
    }
    return new NetworkChanges(
        settings,
        whole(texts, WEIGHT_BITS, 1, Requantiser.MAX_BITS, origin),
        whole(texts, RESET_INTERVAL, 1, Integer.MAX_VALUE, origin),
        bias == null ? null : NamedFile.of(InputFiles.path(Path.of(""), bias, origin)),
        whole(texts, FRACTION_BITS, 0, MAX_FRACTION_BITS, origin));
  }

  private static @Nullable Integer whole(
      Map<String, String> texts, String key, int min, int max, Origin origin) {
    String text = texts.get(key);
    return text == null ? null : (int) Numbers.whole(text, min, max, key, origin);
  }
}
