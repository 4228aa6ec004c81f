/**
 * Reads and writes problems and plans, in Trasse's JSON format and in DISPLIB's.
 */
package org.trasse.importer.internal.problem;
