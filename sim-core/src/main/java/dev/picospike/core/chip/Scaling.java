package dev.picospike.core.chip;

/** Whether a chip's prices follow its design. */
public enum Scaling {
  /** Prices, times and static power are those of the chip file, whatever the other keys say. */
  FIXED,
  /** The file's figures hold at the reference design, and the estimators move them from there. */
  PHYSICAL
}
