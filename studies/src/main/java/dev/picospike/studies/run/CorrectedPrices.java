package dev.picospike.studies.run;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The built-in prices that release 0.1.0 had wrong: Loihi's static power, and TrueNorth's event and
 * static power. Values are in thousandths, as a checkpoint stores them.
 */
final class CorrectedPrices {
  private static final String STATIC_POWER = "static_power.milliwatts";

  private CorrectedPrices() {}

  /** Returns the saved settings that differ from the present ones by just such a correction. */
  static Map<String, String> between(Map<String, String> saved, Map<String, String> now) {
    Map<String, String> corrected = new LinkedHashMap<>();
    saved.forEach(
        (key, value) -> {
          String change = value + " to " + now.get(key);
          if (key.equals(STATIC_POWER)
              ? change.matches("29500 to 96300|0 to 64400")
              : key.matches("prices\\.synapse_\\w+\\.energy_pj")
                  && change.equals("26000 to 2300")) {
            corrected.put(key, value);
          }
        });
    return corrected;
  }
}
