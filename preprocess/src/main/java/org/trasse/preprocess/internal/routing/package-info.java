/**
 * Turns published services into itineraries on the macroscopic network. It selects the services of an area, routes
 * them, joins coupled portions and turnarounds, clips them to the area, and chooses their train types.
 */
package org.trasse.preprocess.internal.routing;
