/**
 * A simulated railway whose trains do not quite do as they are told, to try tracking on in a closed loop.
 */
package org.trasse.dispatch.deviation;
