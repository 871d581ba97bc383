package dev.driftline.contracts.check;

/** A message with rules beyond those that its annotations state: rules that relate one field to another. */
public interface Checked {
    /** Adds each broken rule. Called only once every field has the right type and range. */
    void check(Problems problems);
}
