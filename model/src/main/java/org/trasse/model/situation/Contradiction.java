package org.trasse.model.situation;

/**
 * Something that was reported of a train and does not fit the model, or goes against a decision of the dispatcher.
 *
 * @param description a sentence that also says what was made of it
 */
public record Contradiction(String train, String description) {}
