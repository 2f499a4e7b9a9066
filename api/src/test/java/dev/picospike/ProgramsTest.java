package dev.picospike;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** Programs and graded spikes, from code. */
class ProgramsTest {
  private static Network network(String update) {
    return Networks.builder()
        .model(
            "sum",
            Settings.NONE
                .with("state", Settings.NONE.with("v", Settings.NONE.with("bits", 24)))
                .with("parameters", new String[] {"gain"})
                .with("update", update))
        .population("in", 2, "input", Settings.NONE.with("graded", true))
        .population("out", 2, "sum", Settings.NONE.with("gain", 2))
        .projection("p", "in", "out", Settings.NONE.with("pattern", "one-to-one").with("weight", 3))
        .build();
  }

  private static final String SUM = "v = v + gain * input  # a: \"b\"\nif v != 0:\n  spike v\n";

  @Test
  void aLiveRunTakesValuesAndGivesThemBack() {
    LiveRun run = Simulation.of(network(SUM), Chips.loihi()).start();
    run.feed("in", 1, -7);
    run.feed("in", 0, 4);
    run.feed("in", 0, 1);
    run.step();
    assertThat(run.spikeValues("in")).containsExactly(5, -7);
    run.step();
    assertThat(run.spikes("out")).containsExactly(0, 1);
    assertThat(run.spikeValues("out")).containsExactly(30, -42);
  }

  @Test
  void aStudyRunsTheSameProgram() {
    StudyResult result =
        Study.run(network(SUM))
            .with("chip", "loihi2")
            .with("steps", 3)
            .with("record", "spikes")
            .with(
                "input",
                "step,population,neuron,value\n0,in,1,-7\n1,in,1,2\n"
                    .getBytes(StandardCharsets.UTF_8))
            .execute();
    assertThat(result.table("spikes").longs("value")).containsExactly(-42, -30);
  }

  @Test
  void aMistakeGetsItsLineOfTheUpdate() {
    assertThatThrownBy(() -> network("v = 1\nspike gian"))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("line 2 of the update", "Did you mean 'gain'?");
  }
}
