package dev.picospike.core.mapping;

import dev.picospike.core.InputException;
import java.util.List;

/**
 * A placement, and what it asks of each core.
 *
 * @param problems each limit that is passed, with its place and remedy; none if the network fits
 */
public record Fit(Placement placement, List<CoreUsage> cores, List<InputException> problems) {
  public Placement orThrow() {
    if (!problems.isEmpty()) {
      throw problems.get(0);
    }
    return placement;
  }
}
