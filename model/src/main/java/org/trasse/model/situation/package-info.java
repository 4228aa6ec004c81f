/**
 * The operating situation: delay reports, closures, cancellations, connections and priorities, and the constraints that
 * they put on a plan.
 */
package org.trasse.model.situation;
