/**
 * Conflict detection: finds and describes the conflicts in the forecast without dispatching.
 */
package org.trasse.dispatch.conflicts;
