package dev.picospike.studies.setup;

import dev.picospike.core.arithmetic.Arithmetic;
import dev.picospike.core.arithmetic.Overflows;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.network.Population;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How the machines of one network computed.
 *
 * @param overflows by population, and a last one for the broadcaster
 */
public record EngineFacts(
    String kernel, Arithmetic arithmetic, List<String> populations, List<Overflows> overflows) {
  public static EngineFacts of(List<Machine> machines) {
    Machine first = machines.get(0);
    List<String> names =
        first.engine().network().populations().stream().map(Population::name).toList();
    return new EngineFacts(
        first.kernelName(),
        first.options().arithmetic(),
        names,
        IntStream.rangeClosed(0, names.size())
            .mapToObj(
                index ->
                    machines.stream()
                        .map(machine -> machine.engine().overflows().get(index))
                        .reduce(new Overflows(), Overflows::plus))
            .toList());
  }
}
