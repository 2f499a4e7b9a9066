package dev.picospike.noc;

/** The ways out of a router. The ordinal is the port's number; terminals follow. */
public enum Direction {
  EAST,
  WEST,
  NORTH,
  SOUTH;

  public static final int COUNT = 4;

  static final int EAST_PORT = 0;
  static final int WEST_PORT = 1;
  static final int NORTH_PORT = 2;
  static final int SOUTH_PORT = 3;
}
