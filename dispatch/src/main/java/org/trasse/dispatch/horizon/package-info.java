/**
 * The rolling horizon: dispatches cycle after cycle, and carries plans and bounds from each to the next.
 */
package org.trasse.dispatch.horizon;
