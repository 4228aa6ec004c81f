package org.trasse.usecase.dispatch;

import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.trasse.model.situation.Disturbance;
import org.trasse.usecase.area.AreaRef;

/**
 * Which trains are to run, and in what situation.
 *
 * @param trains the first so many regional and long-distance trains, or all trains if it is empty
 * @param disturbance how entry delays are drawn; null if none are
 * @param situation a situation file, or null
 */
public record ScenarioRequest(
        AreaRef area,
        OptionalInt trains,
        @Nullable Disturbance disturbance,
        @Nullable Path situation) {}
