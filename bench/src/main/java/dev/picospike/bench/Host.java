package dev.picospike.bench;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;

/** This machine, held to one set of vector instructions. */
record Host(String name, List<String> jvmOptions) {
  /** Returns AVX2 and, where the JVM may use it, AVX-512. Any other machine is taken as it is. */
  static List<Host> all() {
    Host avx2 = new Host("AVX2", List.of("-XX:UseAVX=2"));
    return switch (avxLevel()) {
      case "2" -> List.of(avx2);
      case "3" -> List.of(avx2, new Host("AVX-512", List.of("-XX:UseAVX=3")));
      default -> List.of(new Host("This machine", List.of()));
    };
  }

  private static String avxLevel() {
    try {
      return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
          .getVMOption("UseAVX")
          .getValue();
    } catch (IllegalArgumentException notX86) {
      return "";
    }
  }
}
