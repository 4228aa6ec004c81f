package org.trasse.model.history;

import java.util.List;
import java.util.Map;

/**
 * What pruning removed.
 *
 * @param kept for each profile set that no run uses and that stays all the same, why
 */
public record PrunedVersions(List<Integer> profileSets, List<Integer> datasets, Map<Integer, String> kept) {}
