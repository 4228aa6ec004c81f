/**
 * The commands study and worker, and the layout of the paper's tables.
 */
package org.trasse.cli.study;
