package dev.driftline.gateway.portfolio.terms;

import com.fasterxml.jackson.databind.JsonNode;
import dev.driftline.contracts.json.Json;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.finance.InsuredBuilding;
import dev.driftline.engine.internal.finance.terms.OedTags;
import dev.driftline.gateway.platform.database.Sql;
import dev.driftline.gateway.platform.deletion.PurgeStore;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a portfolio's stored buildings as its contracts see them. Every method must run in a transaction. */
public final class StoredLocations {
    private static final String CURRENT = " b.portfolio = ? and b.status <> 'retired' and" + PurgeStore.visible("b");

    private StoredLocations() {}

    /** Gives each building that has an exposure, in the order of their ids. */
    public static void forEach(Sql sql, String portfolio, Consumer<InsuredBuilding> sink) throws SQLException {
        sql.stream(
                """
                select b.building_id, coalesce(s.currency, b.currency), s.figures, b.value, b.tags::text
                from buildings b left join earthquake_sites s
                  on s.portfolio = b.portfolio and s.building_id = b.building_id and s.model is not null and %s
                where %s and coalesce(s.currency, b.currency) is not null order by b.building_id
                """.formatted(PurgeStore.visible("s"), CURRENT),
                row -> {
                    String id = row.getString(1);
                    byte[] figures = row.getBytes(3);
                    Map<String, String> tags = tags(row.getBytes(5));
                    sink.accept(
                            figures == null
                                    ? new InsuredBuilding(portfolio, id, row.getString(2), row.getDouble(4), null, tags)
                                    : InsuredBuilding.of(
                                            portfolio,
                                            id,
                                            BuildingFigures.amounts(row.getString(2), Packed.wrap(figures)),
                                            tags));
                },
                portfolio);
    }

    /** The tags of some buildings, by their ids. */
    public static Map<String, Map<String, String>> tags(Sql sql, String portfolio, List<String> ids)
            throws SQLException {
        Map<String, Map<String, String>> found = new HashMap<>();
        sql.stream(
                "select building_id, tags::text from buildings b where" + CURRENT + "and building_id = any(?::text[])",
                row -> found.put(row.getString(1), tags(row.getBytes(2))),
                portfolio,
                ids.toArray(String[]::new));
        return found;
    }

    /** Whether a building has terms that are not applied, or may have lost some in an import by release 0.1.0. */
    public static boolean anyLacksTerms(Sql sql, String portfolio) throws SQLException {
        return sql.first("select from buildings b where" + CURRENT + """
                        and (tags ->> ? is not null or (tags ->> 'AccNumber' is not null and tags ->> 'LocNumber' is null))
                        limit 1""", row -> true, portfolio, OedTags.NOT_APPLIED)
                .isPresent();
    }

    static long pending(Sql sql, String portfolio) throws SQLException {
        return sql.list(
                        "select sum(buildings) from tallies where portfolio = ? and status = 'pending'",
                        row -> row.getLong(1),
                        portfolio)
                .get(0);
    }

    private static Map<String, String> tags(byte @Nullable [] json) {
        Map<String, String> tags = new HashMap<>();
        if (json != null) {
            Json.read(json, JsonNode.class)
                    .properties()
                    .forEach(tag -> tags.put(tag.getKey(), tag.getValue().asText()));
        }
        return tags;
    }
}
