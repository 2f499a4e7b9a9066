package dev.picospike.core.chip;

/** How far a figure can be trusted. */
public enum Provenance {
  MEASURED,
  PUBLISHED,
  DERIVED,
  ASSUMED
}
