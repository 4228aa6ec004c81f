/**
 * Runs the embedded PostgreSQL server, and holds the address of any server. It belongs under {@code db}, and is a
 * module of its own because the build of {@code db} needs a server to generate its classes.
 */
package org.trasse.postgres;
