/**
 * Topologies, routing, routers, links and traffic. It knows packets, not neurons, and depends on no
 * other module. Internal: not part of the public API.
 */
@NullMarked
package dev.picospike.noc;

import org.jspecify.annotations.NullMarked;
