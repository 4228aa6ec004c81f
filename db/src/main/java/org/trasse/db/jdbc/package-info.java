/**
 * What the stores share: bulk loading with COPY, fast reading of large results, column conversions, and the locks that
 * keep a version from being pruned.
 */
package org.trasse.db.jdbc;
