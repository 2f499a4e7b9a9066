package dev.picospike.core.network;

/** An image of neurons, numbered by channel, then y, then x. */
public record Shape(int channels, int height, int width) {
  public int[] sides() {
    return new int[] {channels, height, width};
  }

  public int plane() {
    return height * width;
  }

  public long size() {
    return (long) channels * height * width;
  }

  @Override
  public String toString() {
    return "[" + channels + ", " + height + ", " + width + "]";
  }
}
