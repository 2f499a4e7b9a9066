package dev.picospike.core.cost;

import dev.picospike.core.chip.Price;
import org.jspecify.annotations.Nullable;

/** One line of the ledger: an operation with its price. */
public record PricedOperation(
    String name, Category category, Stage stage, @Nullable Counter counter, Price price) {}
