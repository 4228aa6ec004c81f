/**
 * The commands that read what is stored: runs, report, export, sql and db.
 */
package org.trasse.cli.history;
