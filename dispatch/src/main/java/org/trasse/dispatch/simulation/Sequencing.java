package org.trasse.dispatch.simulation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trasse.model.orders.Order;

/** Decides which train goes first on each block. One object serves one simulation. */
interface Sequencing {
    /** Adds its decisions to a graph that has none, and settles it. */
    @Nullable
    Obstruction apply(PrecedenceGraph graph);

    /** Lets a train that cannot stop any more go first from now on. False if that is not what the obstruction needs. */
    default boolean letPass(Movements movements, Obstruction obstruction) {
        return false;
    }

    /** The order of sequence that leads into an obstruction of the last graph. */
    default Optional<Order> blame(Movements movements, Obstruction obstruction) {
        return Optional.empty();
    }
}
