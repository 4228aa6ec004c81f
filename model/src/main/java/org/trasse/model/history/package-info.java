/**
 * What the database says of its contents: the stored runs, the versions of datasets and profile sets, and the rows of a
 * query. The db module fills these records, and the command line and the web app show them.
 */
package org.trasse.model.history;
