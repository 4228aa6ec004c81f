/**
 * Turns profiles and a situation into the optimizer's problem, and its plan back into the paths of the stored trains.
 * {@link org.trasse.dispatch.formulation.Formulation} is the one way to a problem.
 */
package org.trasse.dispatch.formulation;
