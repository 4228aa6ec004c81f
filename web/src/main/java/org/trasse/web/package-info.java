/**
 * The server of the web app and its JSON API: the routes, the check of who may ask, and the queue of dispatching jobs.
 * Each route parses a request, calls one use case of {@code org.trasse.usecase}, and sends the result.
 */
package org.trasse.web;
