/**
 * The threads of a search and its deadline. {@code Workers} owns the threads: it starts, stops and joins them, and
 * interrupts their native calls.
 */
package org.trasse.optimizer.internal.threads;
