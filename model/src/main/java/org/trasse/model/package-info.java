/**
 * The vocabulary that two or more modules share, as immutable records. It depends on nothing else.
 *
 * <p>This package itself holds the small tools of all modules: the error for bad input, hashes of versions, progress,
 * units and spelling suggestions.
 */
package org.trasse.model;
