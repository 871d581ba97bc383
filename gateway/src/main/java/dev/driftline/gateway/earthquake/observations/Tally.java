package dev.driftline.gateway.earthquake.observations;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/**
 * How many observations one portfolio had for one earthquake at some moment. A portfolio's observations are committed in
 * the order of their serial numbers, so the last number says which they were.
 *
 * @param names the earthquake's id and aliases
 */
public record Tally(String portfolio, List<String> names, boolean drill, long observations, long lastSerial) {
    static Tally read(ResultSet row) throws SQLException {
        return new Tally(
                row.getString(1),
                List.of((String[]) row.getArray(2).getArray()),
                row.getBoolean(3),
                row.getLong(4),
                row.getLong(5));
    }
}
