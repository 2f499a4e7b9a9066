package dev.picospike.estimators;

import java.util.List;

/** A part of a chip. Each kind adds its own actions, such as a read or an add. */
public interface Circuit {
  Technology technology();

  /** Returns what it is and how large, in a few words. */
  String description();

  /** Returns where its figures come from, and which of them are assumed. */
  String source();

  double areaMm2();

  default double leakageMilliwatts() {
    return milliwattsPerMm2() * areaMm2();
  }

  /** No source gives the leakage of logic, so it is assumed to be an SRAM's for each mm². */
  default double milliwattsPerMm2() {
    Sram kibibyte = new Sram(Sram.KIBIBYTE, Sram.WORD_BITS, technology());
    return kibibyte.leakageMilliwatts() / kibibyte.areaMm2();
  }

  /** Returns a phrase for each of its sizes that lies outside what the source covers. */
  List<String> warnings();
}
