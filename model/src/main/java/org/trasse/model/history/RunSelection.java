package org.trasse.model.history;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Which runs are old. One must meet every condition that is given.
 *
 * @param keep so many of the latest stay
 * @param studies whether the runs of studies go too
 */
public record RunSelection(@Nullable String area, @Nullable Instant before, int keep, boolean studies) {}
