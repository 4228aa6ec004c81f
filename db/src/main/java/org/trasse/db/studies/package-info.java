/**
 * The grids of studies, and the queue through which worker processes share their draws.
 */
package org.trasse.db.studies;
