package org.trasse.dispatch.simulation;

import org.trasse.dispatch.formulation.StoredLeg;
import org.trasse.model.orders.Order;

/**
 * A block on which a train follows another that is booked behind it.
 *
 * @param leg that with which the train takes the block
 * @param point where the train is then
 * @param timeS when it takes the block
 * @param byS when the other train's route over the block is set, or the train must be held for it if that is sooner
 */
public record Swap(StoredLeg leg, StoredLeg otherLeg, Order.Meeting meeting, String point, int timeS, int byS) {}
