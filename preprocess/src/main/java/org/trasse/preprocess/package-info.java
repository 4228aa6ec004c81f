/**
 * From infrastructure and a timetable to the profiles and conflict intervals of an area. Start at {@link
 * org.trasse.preprocess.Preprocessor}.
 *
 * <p>The stages are: route the trains ({@code internal.routing}), lay out the track ({@code internal.derived}),
 * generate profiles ({@code internal.profile}), and find their conflict intervals ({@code internal.conflicts}). The
 * stages after the layout see only the interfaces of {@code internal.track}.
 */
package org.trasse.preprocess;
