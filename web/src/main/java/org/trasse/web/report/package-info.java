/**
 * The diagrams of a run: the data that the scripts draw, the scripts themselves as resources, and the report page that
 * holds both in one file.
 */
package org.trasse.web.report;
