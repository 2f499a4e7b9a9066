package dev.picospike.studies.learn;

import dev.picospike.core.Origin;
import dev.picospike.fixedpoint.RandomWords;

/**
 * Moves square training images by a random distance, so that a classifier never sees the same one
 * twice. The host does this, and the chip pays nothing for it.
 */
final class ImageShift {
  private final double mostPixels;
  private final int side;
  private final long stream;
  private final float[] moved;

  ImageShift(double mostPixels, int features, long seed) {
    this.mostPixels = mostPixels;
    side = (int) Math.round(Math.sqrt(features));
    stream = RandomWords.stream(seed, "shift");
    moved = new float[features];
    if (mostPixels > 0 && side * side != features) {
      throw Origin.NONE.error(
          "--shift moves square images, and a sample has " + features + " features.",
          "Leave it out.");
    }
    if (mostPixels >= side) {
      throw Origin.NONE.error(
          "--shift would move an image of " + side + " by " + side + " pixels out of sight.",
          "Give a smaller distance.");
    }
  }

  /** Returns an image as it is shown at some point of the training, until the next call. */
  float[] apply(float[] image, long presentation) {
    if (mostPixels == 0) {
      return image;
    }
    long key = RandomWords.key(stream, presentation);
    return move(
        image,
        mostPixels * (2 * RandomWords.uniform(key, 0) - 1),
        mostPixels * (2 * RandomWords.uniform(key, 1) - 1));
  }

  /** A fraction of a pixel blends two neighbours. What comes in from outside is blank. */
  float[] move(float[] image, double left, double up) {
    int columns = (int) Math.floor(left);
    int rows = (int) Math.floor(up);
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        double upper = blend(image, row + rows, column + columns, left - columns);
        double lower = blend(image, row + rows + 1, column + columns, left - columns);
        moved[row * side + column] = (float) (upper + (up - rows) * (lower - upper));
      }
    }
    return moved;
  }

  private double blend(float[] image, int row, int column, double shareOfNext) {
    double own = pixel(image, row, column);
    return own + shareOfNext * (pixel(image, row, column + 1) - own);
  }

  private float pixel(float[] image, int row, int column) {
    return row < 0 || row >= side || column < 0 || column >= side ? 0 : image[row * side + column];
  }
}
