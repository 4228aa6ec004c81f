/**
 * Reads railtoolkit rolling stock files, and has the built-in train types.
 */
package org.trasse.importer.internal.rollingstock;
