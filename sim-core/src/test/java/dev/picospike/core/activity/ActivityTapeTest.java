package dev.picospike.core.activity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ActivityTapeTest {
  private static String describe(Activity activity) {
    StringBuilder text =
        new StringBuilder(
            Arrays.toString(activity.axonTraces()) + activity.gathered() + activity.scattered());
    for (int index = 0; index < activity.populationCount(); index++) {
      PopulationActivity population = activity.population(index);
      text.append(Arrays.toString(Arrays.copyOf(population.spikes(), population.spikeCount())))
          .append(Arrays.toString(population.updated()))
          .append(Arrays.toString(population.work(LearningOperation.WEIGHT_UPDATE)));
    }
    return text.toString();
  }

  @Property(seed = "1", tries = 30)
  void whatWasRecordedPlaysBackTheSame(@ForAll long seed) {
    Random random = new Random(seed);
    Activity activity =
        new Activity(List.of(SlotOrder.plain(1 + random.nextInt(200)), new SlotOrder(72, 3)), 2);
    ActivityTape tape = new ActivityTape(activity);
    List<String> recorded = new ArrayList<>();
    for (int step = 0; step < 12; step++) {
      activity.clear();
      for (int index = 0; index < activity.populationCount(); index++) {
        PopulationActivity population = activity.population(index);
        for (int slot = 0; slot < population.order().size(); slot++) {
          int draw = random.nextInt(8);
          if (draw < 4) {
            population.markUpdated(slot);
          }
          if (draw == 0) {
            population.fire(population.neuronOf(slot));
          }
          if (draw == 1 && step % 3 == 0) {
            population.work(LearningOperation.WEIGHT_UPDATE)[slot] += random.nextInt(1000);
          }
        }
      }
      activity.axonTraces()[1] = random.nextInt(3);
      tape.append();
      recorded.add(describe(activity));
    }
    List<String> played = new ArrayList<>();
    tape.play(step -> played.add(describe(step)));
    assertThat(played).isEqualTo(recorded);
  }

  @Test
  void aConvolutionsTargetKeepsTheChannelsOfAPixelTogether() {
    SlotOrder order = new SlotOrder(6, 2);
    assertThat(order.neurons()).containsExactly(0, 3, 1, 4, 2, 5);
    assertThat(Arrays.stream(order.neurons()).map(order::slotOf)).containsExactly(0, 1, 2, 3, 4, 5);
  }
}
