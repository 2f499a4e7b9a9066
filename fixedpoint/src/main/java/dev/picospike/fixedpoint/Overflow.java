package dev.picospike.fixedpoint;

/** What a word does with a value that it cannot hold. */
public enum Overflow {
  WRAP,
  SATURATE
}
