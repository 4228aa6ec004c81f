/**
 * What a run starts from, and what the history records of it: delays, measures and their causes. Studies are grids of
 * such runs.
 */
package org.trasse.model.run;
