/**
 * How commands show things: the console with its progress bars, results as text or JSON, tables and CSV, and the base
 * class of all commands.
 */
package org.trasse.cli.console;
