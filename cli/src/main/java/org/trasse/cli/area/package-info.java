/**
 * A planner's commands: import, check, preprocess, versions, headway and running-time, with their reports.
 */
package org.trasse.cli.area;
