package dev.picospike.core.arithmetic;

/** The chip's integers, or their twin in doubles. */
public enum Arithmetic {
  FIXED,
  FLOAT
}
