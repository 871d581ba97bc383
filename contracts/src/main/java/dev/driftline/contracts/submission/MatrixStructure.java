package dev.driftline.contracts.submission;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Doc;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.check.Range;
import dev.driftline.contracts.check.Size;
import java.util.List;

/** A damage probability matrix. */
@JsonTypeName("matrix")
@Doc("The probability of each damage state at given levels: linear between, no damage at zero, constant above.")
public record MatrixStructure(
        Measure im,

        @Doc("Levels of shaking, rising.") @Size(min = 1, max = MOST_LEVELS) @Range(min = 0, max = 1e6)
        Doubles levels,

        @Doc("A row per level, which sums to 1, and a column per damage state, no damage first.")
        @Size(min = 1, max = MOST_LEVELS)
        @Range(min = 0, max = 1)
        List<Doubles> rows)
        implements Structure {

    static final int MOST_LEVELS = 200;

    /** What rounding a row to two decimals commonly leaves. */
    private static final double SUM_TOLERANCE = 0.0101;

    @Override
    public Measure measure() {
        return im;
    }

    @Override
    public Integer limitStates() {
        return rows.get(0).size() - 1;
    }

    @Override
    public void check(Problems problems) {
        problems.at("levels").requireRising(levels);
        Problems atRows = problems.at("rows");
        atRows.requireOneEach(rows.size(), levels.size(), "level");
        if (limitStates() < 1 || limitStates() > MOST_LIMIT_STATES) {
            atRows.at(0).add("must have from 2 to " + (MOST_LIMIT_STATES + 1) + " damage states");
            return;
        }
        for (int i = 0; i < rows.size(); i++) {
            double sum = rows.get(i).stream().sum();
            if (atRows.at(i).requireOneEach(rows.get(i).size(), limitStates() + 1, "damage state")
                    && Math.abs(sum - 1) > SUM_TOLERANCE) {
                atRows.at(i).add("must sum to 1, but sums to " + (float) sum);
            }
        }
        if (levels.get(0) == 0) {
            atRows.at(0).require(rows.get(0).stream().skip(1).sum() == 0, "must show no damage, since its level is 0");
            problems.at("levels").require(levels.size() > 1, "must have a level above 0");
        }
    }
}
