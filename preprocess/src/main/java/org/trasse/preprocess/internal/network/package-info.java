/**
 * The macroscopic network of operating points and numbered lines, with the searches on it: places by name, the extent
 * of an area, routes through stops, and detours.
 */
package org.trasse.preprocess.internal.network;
