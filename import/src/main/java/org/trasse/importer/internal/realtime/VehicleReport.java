package org.trasse.importer.internal.realtime;

import java.time.Instant;
import java.util.Optional;
import java.util.OptionalInt;
import org.trasse.model.infrastructure.Coordinate;

/**
 * Where the vehicle of a trip was at some time.
 *
 * @param call the one at which it stood, or to which it was running
 */
public record VehicleReport(Instant time, OptionalInt call, boolean standing, Optional<Coordinate> coordinate) {}
