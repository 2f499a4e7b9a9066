package dev.picospike;

import static dev.picospike.testing.TestFiles.example;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.picospike.testing.TestFiles;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The example that learns from a reward, through the public API alone. */
class GridWorldTest {
  @Test
  void theGridWorldIsLearnedOnlyWithAReward() throws IOException, InterruptedException {
    String printed = TestFiles.java(example("grid-world/GridWorld.java"));
    Map<String, Double> returns =
        printed
            .lines()
            .filter(line -> !line.startsWith(" "))
            .collect(
                Collectors.toMap(
                    line -> line.split(" ")[0], line -> Double.parseDouble(line.split(" ")[1])));
    assertThat(returns.get("rewarded")).isGreaterThan(0.9 * returns.get("optimum"));
    assertThat(returns.get("unrewarded")).isCloseTo(returns.get("chance"), within(0.03));
  }
}
