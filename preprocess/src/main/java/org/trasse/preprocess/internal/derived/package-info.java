/**
 * The track model that is derived by rule from operating points and lines: evenly divided open line, stations of
 * parallel tracks between two throats, and flat junctions. A planner's own signals, tracks and routes replace the rules
 * where they are given.
 */
package org.trasse.preprocess.internal.derived;
