package org.trasse.preprocess.internal.trains;

import java.util.List;
import org.trasse.model.rollingstock.TrainType;
import org.trasse.preprocess.internal.network.Hop;

/**
 * A journey clipped to the area, with the type that runs it.
 *
 * @param routes for each section between two stops, the booked hops and then those of each detour
 * @param passings where between its stops it has a time for running through
 */
public record Itinerary(Journey journey, TrainType type, List<List<List<Hop>>> routes, List<Journey.Stop> passings) {}
