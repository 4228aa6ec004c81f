/**
 * The groups of options that commands of several subjects share. Each group checks its values and turns them into a
 * part of a request.
 */
package org.trasse.cli.options;
