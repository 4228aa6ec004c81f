/**
 * The measurements of docs/performance.md. Each suite starts fresh processes, most of them the real command line, and
 * prints a table. This module is not shipped.
 */
package org.trasse.benchmark;
