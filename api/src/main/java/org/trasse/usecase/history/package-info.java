/**
 * The use cases on what is stored: listing, exporting, analysing and pruning runs, and listing, comparing and pruning
 * the versions of datasets and profile sets.
 */
package org.trasse.usecase.history;
