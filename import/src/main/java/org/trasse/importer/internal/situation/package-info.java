/**
 * Reads the parts of a situation file. Names and times in it are resolved against one profile set.
 */
package org.trasse.importer.internal.situation;
