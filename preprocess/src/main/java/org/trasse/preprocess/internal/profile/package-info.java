/**
 * Generates speed profiles with their blocking times from itineraries and a track model. {@link
 * org.trasse.preprocess.internal.profile.ProfileGenerator} cuts each route at its dispatching points, drives the legs
 * between them, and rounds them to whole seconds. Additional profiles serve closures, speed restrictions and extra
 * trains.
 */
package org.trasse.preprocess.internal.profile;
