package dev.picospike.core.cost;

import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.activity.SlotOrder;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdateCounterTest {
  private static final int OFFSET = 5;
  private static final int FIRST_ACCOUNT = 2;

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "64, 1, 1", "200, 1, 7", "330, 11, 4", "1024, 16, 300"})
  void itCountsEachAccountsNeuronsInAnyOrderOfSlots(int size, int channels, int accounts) {
    Random random = new Random(size);
    int[] accountOfNeuron =
        random.ints(OFFSET + size, FIRST_ACCOUNT, FIRST_ACCOUNT + accounts).toArray();
    PopulationActivity activity = new PopulationActivity(new SlotOrder(size, channels));
    UpdateCounter counter = new UpdateCounter(activity, accountOfNeuron, OFFSET);
    int[] counted = new int[FIRST_ACCOUNT + accounts];
    for (double share : new double[] {1, 0.5, 0, 0.05}) {
      int[] expected = new int[counted.length];
      activity.clear();
      for (int neuron = 0; neuron < size; neuron++) {
        if (random.nextDouble() < share) {
          activity.markUpdated(activity.order().slotOf(neuron));
          expected[accountOfNeuron[OFFSET + neuron]]++;
        }
      }
      counter.count(activity.updated(), counted);
      assertThat(counted).isEqualTo(expected);
    }
  }
}
