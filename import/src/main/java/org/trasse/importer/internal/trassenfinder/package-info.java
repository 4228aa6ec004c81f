/**
 * Reads the network of DB InfraGO's Trassenfinder, and joins it with the speeds and platforms of the open data.
 */
package org.trasse.importer.internal.trassenfinder;
