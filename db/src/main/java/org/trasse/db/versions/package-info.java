/**
 * Lists the stored imports and profile sets, and prunes those that nothing needs.
 */
package org.trasse.db.versions;
