/**
 * Fixtures that the tests of several modules share: scratch databases, small problems written as text, and brute force
 * to hold the solvers against.
 */
package org.trasse.testing;
