/** The changes by which a variant differs from the area that it is based on. */
package org.trasse.model.variant;
