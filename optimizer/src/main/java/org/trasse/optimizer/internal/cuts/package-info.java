/**
 * The clique inequalities of the master, and their separation. To add a family of cuts, implement {@code Separator} and
 * list it in {@code Separator.all}.
 */
package org.trasse.optimizer.internal.cuts;
