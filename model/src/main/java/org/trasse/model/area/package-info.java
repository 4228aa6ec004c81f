/**
 * A dispatching area as a planner defines it, and the settable parameters of the railway model.
 */
package org.trasse.model.area;
