/**
 * What the user asks of the optimizer, and what comes back: a plan, its lower bound, and the statistics of the search.
 */
package org.trasse.model.search;
