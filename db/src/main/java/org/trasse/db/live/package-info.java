/**
 * The cycles of a live service: stores them, finds the last, and thins them out.
 */
package org.trasse.db.live;
