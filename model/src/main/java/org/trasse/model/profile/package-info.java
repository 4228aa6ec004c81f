/**
 * The result of preprocessing an area: its blocks, its profiles with where and how fast they run, and its trains with
 * their booked stops and the legs they may take.
 */
package org.trasse.model.profile;
