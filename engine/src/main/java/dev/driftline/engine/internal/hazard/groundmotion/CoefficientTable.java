package dev.driftline.engine.internal.hazard.groundmotion;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.DataTable;
import dev.driftline.contracts.Measure;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A ground-motion model's coefficients by measure. Between two periods, each is linear in the period's logarithm. */
public final class CoefficientTable {
    private final Map<Measure, DataTable.Row> rows = new HashMap<>();
    private final NavigableMap<Double, DataTable.Row> byPeriod = new TreeMap<>();

    /** One measure's coefficients. */
    interface Row {
        double get(String column);
    }

    /** Reads a table of this package, whose column {@code im} names the measures. */
    CoefficientTable(String resource) {
        for (DataTable.Row row : DataTable.read(CoefficientTable.class, resource)) {
            Measure measure = new Measure(row.text("im"));
            rows.put(measure, row);
            if (measure.spectral()) {
                byPeriod.put(measure.period(), row);
            }
        }
    }

    boolean covers(Measure measure) {
        return rows.containsKey(measure)
                || (measure.spectral() && measure.period() > shortestPeriod() && measure.period() < longestPeriod());
    }

    double shortestPeriod() {
        return byPeriod.firstKey();
    }

    double longestPeriod() {
        return byPeriod.lastKey();
    }

    /** For a measure that the table {@link #covers}. */
    Row row(Measure measure) {
        DataTable.Row listed = rows.get(measure);
        if (listed != null) {
            return listed::number;
        }
        double period = measure.period();
        Map.Entry<Double, DataTable.Row> below = requireNonNull(byPeriod.floorEntry(period));
        Map.Entry<Double, DataTable.Row> above = requireNonNull(byPeriod.ceilingEntry(period));
        double share = Math.log(period / below.getKey()) / Math.log(above.getKey() / below.getKey());
        return column -> {
            double low = below.getValue().number(column);
            return low + share * (above.getValue().number(column) - low);
        };
    }
}
