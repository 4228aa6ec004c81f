/**
 * The DISPLIB benchmark format: its operations and events, their translation to legs, and a checker for its own rules.
 */
package org.trasse.model.displib;
