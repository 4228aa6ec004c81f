/**
 * A dispatcher's use cases: one run, the detection of conflicts, the replay of a rolling horizon, and the solving and
 * verifying of problem files.
 */
package org.trasse.usecase.dispatch;
