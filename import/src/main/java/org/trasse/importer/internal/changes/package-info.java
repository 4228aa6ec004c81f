/**
 * What the reports of feeds and change files mean for the trains of a profile set.
 */
package org.trasse.importer.internal.changes;
