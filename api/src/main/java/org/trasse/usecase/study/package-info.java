/**
 * Studies, which run a grid of settings over seeded draws of delays: their queue, the workers that share it, and the
 * figures of the paper's tables. Contingency studies and comparisons of two timetables use the same queue.
 */
package org.trasse.usecase.study;
