package dev.picospike.core.delivery;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.model.Synapses;

/**
 * Sums a projection's weights apart, and rounds each sum down as Loihi does for a negative
 * exponent.
 */
record StagedDelivery(Synapses inner, Inbox stage, Inbox inbox, int rightShift)
    implements Synapses {
  @Override
  public void deliver(long step, PopulationActivity source) {
    if (source.spikeCount() == 0) {
      return;
    }
    inner.deliver(step, source);
    int[] sums = stage.words();
    int[] words = inbox.words();
    for (int i = 0; i < stage.length(); i++) {
      words[i] = (words[i] + (sums[i] >> (1 + rightShift) << 1)) | (sums[i] & 1);
    }
    stage.clear();
  }
}
