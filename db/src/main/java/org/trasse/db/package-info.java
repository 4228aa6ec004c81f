/**
 * Opens and migrates the database. {@link org.trasse.db.Database} hands out one store for each subject, which loads and
 * saves model records. The schema is in the migrations under this package's resources.
 */
package org.trasse.db;
