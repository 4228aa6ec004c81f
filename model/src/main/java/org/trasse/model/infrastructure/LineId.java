package org.trasse.model.infrastructure;

/**
 * Identifies a line by its number or, where it has no whole number, by a name such as "2630a" or "LGV Est".
 *
 * @param number 0 for a line that has a name instead
 * @param name empty for a line that has a number
 */
public record LineId(int number, String name) {
    public static LineId numbered(int number) {
        return new LineId(number, "");
    }

    public static LineId named(String name) {
        return new LineId(0, name);
    }

    public boolean isNumbered() {
        return name.isEmpty();
    }

    @Override
    public String toString() {
        return isNumbered() ? Integer.toString(number) : name;
    }
}
