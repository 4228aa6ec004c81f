/**
 * Dispatching real trains: reports correct where they are taken to be, whatever the last plan said.
 */
package org.trasse.dispatch.tracking;
