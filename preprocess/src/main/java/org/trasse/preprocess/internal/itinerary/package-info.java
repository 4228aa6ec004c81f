/**
 * What routing hands to profile generation, whatever the track model: each train's stops and routes within the area,
 * and the warnings and refusals that a planner is told.
 */
package org.trasse.preprocess.internal.itinerary;
