/**
 * Stores profile sets, each an immutable version of an area. {@link org.trasse.db.profiles.ProfileWriter} saves a set
 * in one transaction, sharing unchanged rows with an earlier set, and {@link org.trasse.db.profiles.ProfileStore} reads
 * it.
 */
package org.trasse.db.profiles;
