/**
 * The commands that find plans or conflicts: demo, run, dispatch, conflicts, replay, serve, solve and verify, with
 * their reports.
 */
package org.trasse.cli.dispatch;
