/**
 * The history of dispatching runs: their inputs, plans and measures, which analysts read through the SQL views.
 */
package org.trasse.db.runs;
