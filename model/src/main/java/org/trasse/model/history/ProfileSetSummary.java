package org.trasse.model.history;

import java.util.List;

/**
 * The size of a stored profile set, and what preprocessing had to say.
 *
 * @param sharedProfiles how many of its profiles are those of an earlier version
 * @param doubts the signs that the model is wrong somewhere, the gravest first
 */
public record ProfileSetSummary(
        int blocks,
        int profiles,
        int sharedProfiles,
        int conflictIntervals,
        List<String> doubts,
        List<String> warnings,
        List<String> leftOut) {}
