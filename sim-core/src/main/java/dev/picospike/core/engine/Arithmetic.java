package dev.picospike.core.engine;

/** The chip's integers, or their twin in doubles. */
public enum Arithmetic {
  FIXED,
  FLOAT
}
