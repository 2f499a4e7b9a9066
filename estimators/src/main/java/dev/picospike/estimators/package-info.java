/**
 * Energy, delay, area and leakage of circuits: memories, arithmetic, routers and wires, at a node
 * and a supply. The figures come from models, so they serve as ratios around a calibrated chip and
 * not as prices. It knows no neurons, and depends on no other module. Internal: not part of the
 * public API.
 */
@NullMarked
package dev.picospike.estimators;

import org.jspecify.annotations.NullMarked;
