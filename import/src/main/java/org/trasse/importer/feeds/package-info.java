/**
 * Live feeds: fetches them, records and plays them, and keeps what they have reported.
 */
package org.trasse.importer.feeds;
