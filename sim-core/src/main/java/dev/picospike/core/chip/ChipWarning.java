package dev.picospike.core.chip;

import java.util.List;

/** A sentence about a list of keys or parts. A sweep joins the lists of all its designs. */
public record ChipWarning(String opening, List<String> items, String closing) {
  public String text() {
    return opening + String.join(", ", items) + closing;
  }
}
