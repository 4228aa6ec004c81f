package org.trasse.model.history;

import java.util.List;

/**
 * The size of a stored profile set, and what preprocessing had to say.
 *
 * @param sharedProfiles how many of its profiles are those of an earlier version
 */
public record ProfileSetSummary(
        int blocks,
        int profiles,
        int sharedProfiles,
        int conflictIntervals,
        List<String> warnings,
        List<String> leftOut) {}
