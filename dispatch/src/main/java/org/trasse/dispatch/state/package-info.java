/**
 * The traffic state: what is known of each train at one moment, and where it therefore is.
 */
package org.trasse.dispatch.state;
