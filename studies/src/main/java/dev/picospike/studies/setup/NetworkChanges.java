package dev.picospike.studies.setup;

import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.formats.quantise.Requantiser;
import dev.picospike.formats.quantise.Rounded;
import dev.picospike.formats.text.InputFiles;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user asks to have changed in a network, once its file has been read.
 *
 * @param weightBits the width to requantise every projection to, or null to keep each one's own
 */
public record NetworkChanges(@Nullable Integer weightBits) {
  public static final NetworkChanges NONE = new NetworkChanges(null);

  private static final String WEIGHT_BITS = "weight-bits";

  Rounded applyTo(Rounded network, InputFiles files) {
    return weightBits == null ? network : Requantiser.toBits(network, weightBits, files);
  }

  void store(Map<String, String> texts) {
    if (weightBits != null) {
      texts.put(WEIGHT_BITS, weightBits.toString());
    }
  }

  static NetworkChanges fromStored(Map<String, String> texts, Origin origin) {
    return new NetworkChanges(whole(texts, WEIGHT_BITS, 1, Requantiser.MAX_BITS, origin));
  }

  private static @Nullable Integer whole(
      Map<String, String> texts, String key, int min, int max, Origin origin) {
    String text = texts.get(key);
    return text == null ? null : (int) Numbers.whole(text, min, max, key, origin);
  }
}
