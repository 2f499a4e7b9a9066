package dev.picospike.estimators;

import java.util.List;
import java.util.stream.Stream;

/**
 * A memory of one bank and one port, by closed forms that were fitted to CACTI 7.
 *
 * @param wordBits what one read or write moves
 */
public record Sram(double bytes, int wordBits, Technology technology) implements Circuit {
  static final int KIBIBYTE = 1024;

  /** The word at which the forms are stated. */
  static final int WORD_BITS = 64;

  private static final Technology SMALLEST = Technology.nominal(22);
  private static final Technology LARGEST = Technology.nominal(90);

  private static final Coverage SIZES = new Coverage(1, 4096, "KiB", "CACTI");
  private static final Coverage WORDS = new Coverage(16, 256, "bits a word", "CACTI");

  public Sram {
    if (!(bytes > 0) || wordBits < 1) {
      throw new IllegalArgumentException("a memory needs a size and a word");
    }
  }

  /** Returns a memory of so many words. */
  public static Sram ofWords(double words, int wordBits, Technology technology) {
    return new Sram(words * wordBits / Byte.SIZE, wordBits, technology);
  }

  public Estimate read() {
    return access(
        0.558 * StrictMath.pow(kibibytes(), 0.555) * StrictMath.pow(relativeWord(), 0.495));
  }

  /** A write's energy grows a little faster with the node than a read's. */
  public Estimate write() {
    return access(
        0.760
            * StrictMath.pow(kibibytes(), 0.462)
            * StrictMath.pow(relativeWord(), 0.712)
            * StrictMath.pow(technology.nodeNm() / SMALLEST.nodeNm(), 0.12));
  }

  /** The forms are stated at 22 nm and 0.8 V. */
  private Estimate access(double picojoules) {
    return technology.from(SMALLEST, picojoules, 0.417 + 0.0595 * Math.sqrt(kibibytes()));
  }

  /** Beyond CACTI's nodes, a memory is assumed to shrink or grow as logic does. */
  @Override
  public double areaMm2() {
    Technology nearest =
        Technology.nominal(
            Math.max(SMALLEST.nodeNm(), Math.min(LARGEST.nodeNm(), technology.nodeNm())));
    return (0.000805 * kibibytes() + 0.000229 * relativeWord() * Math.sqrt(kibibytes()))
        * StrictMath.pow(nearest.nodeNm() / SMALLEST.nodeNm(), 1.91)
        * technology.areaScale()
        / nearest.areaScale();
  }

  @Override
  public double leakageMilliwatts() {
    return 0.000228
        * StrictMath.pow(kibibytes(), 0.929)
        * technology.leakageScale()
        / SMALLEST.leakageScale();
  }

  @Override
  public String description() {
    return Coverage.number(kibibytes()) + " KiB in words of " + wordBits + " bits";
  }

  @Override
  public String source() {
    return "memories: fitted to CACTI 7 (HewlettPackard/cacti 1ffd8df), with low-standby-power"
        + " cells";
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(SIZES.check(kibibytes()).stream(), WORDS.check(wordBits).stream())
        .toList();
  }

  private double kibibytes() {
    return bytes / KIBIBYTE;
  }

  private double relativeWord() {
    return (double) wordBits / WORD_BITS;
  }
}
