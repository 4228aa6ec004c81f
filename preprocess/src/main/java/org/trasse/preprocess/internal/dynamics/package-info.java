/**
 * Running dynamics: the speed and time of a train at every metre, from its traction, resistance and braking, the speed
 * limits and the gradients.
 */
package org.trasse.preprocess.internal.dynamics;
