/**
 * A train's graph of legs, its paths, what they occupy and when they conflict. All algorithms work on these types.
 */
package org.trasse.optimizer.internal.path;
