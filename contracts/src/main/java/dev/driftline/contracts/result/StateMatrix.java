package dev.driftline.contracts.result;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.check.Doc;
import java.util.List;

/** The probability of each damage state at some levels of shaking. */
public record StateMatrix(
        Doubles levels,

        @Doc("A row per level, and a column per damage state, no damage first.")
        List<Doubles> rows) {}
