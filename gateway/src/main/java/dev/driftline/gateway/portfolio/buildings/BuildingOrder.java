package dev.driftline.gateway.portfolio.buildings;

import dev.driftline.formats.Options;
import dev.driftline.gateway.platform.http.PageTokens;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The order of a list of buildings: by one field, then by id. Buildings without the field come last either way.
 *
 * <p>To stay small, a field's {@linkplain SortIndexes index} holds no id, and only the band that a number lies in.
 * PostgreSQL reads it band by band, and sorts the rows of each.
 */
public record BuildingOrder(Key key, boolean descending) {
    /** Pending buildings are in no sort index, since each is about to be written again. */
    static final String INDEXED_ROWS = "status <> 'pending'";

    /** A field to sort by. */
    public enum Key {
        BUILDING_ID("buildingId", "building_id"),
        NAME("name", "left(name, 100)"),
        VALUE("value", "value"),
        ANNUAL_LOSS("annualLoss", "annual_loss"),
        LOSS_RATIO("lossRatio", "loss_ratio"),
        COLLAPSE("collapse", "collapse"),
        ANNUAL_DEATHS("annualDeaths", "annual_deaths");

        private final String field;
        private final String column;

        Key(String field, String column) {
            this.field = field;
            this.column = column;
        }

        public String field() {
            return field;
        }

        /** The SQL of what the field's index holds. */
        String indexed() {
            return isText() ? column : "sort_band(" + column + ")";
        }

        private boolean isText() {
            return this == BUILDING_ID || this == NAME;
        }

        private @Nullable Object of(Building building) {
            return switch (this) {
                case BUILDING_ID -> building.buildingId();
                case NAME -> building.name();
                case VALUE -> building.value();
                case ANNUAL_LOSS -> building.annualLoss();
                case LOSS_RATIO -> building.lossRatio();
                case COLLAPSE -> building.collapse();
                case ANNUAL_DEATHS -> building.annualDeaths();
            };
        }
    }

    /** The sort keys of the last building of a page. Its field names are in the tokens that users hold. */
    record PageEnd(
            String sort, @Nullable String text, @Nullable Double number, String buildingId) {}

    /** Reads a field's name, with {@code -} before it for descending; by id if there is none. */
    public static BuildingOrder of(@Nullable String sort) {
        if (sort == null || sort.isEmpty()) {
            return new BuildingOrder(Key.BUILDING_ID, false);
        }
        boolean descending = sort.startsWith("-");
        List<String> fields = Stream.of(Key.values()).map(Key::field).toList();
        String field = Options.oneOf("sort", descending ? sort.substring(1) : sort, fields);
        return new BuildingOrder(Key.values()[fields.indexOf(field)], descending);
    }

    /** As {@link #of} reads it. */
    public String label() {
        return (descending ? "-" : "") + key.field;
    }

    /**
     * A part of the list that an index gives in order.
     *
     * @param mayBePending whether a pending building can be among them
     */
    record Range(BuildingFilter filter, String orderBy, boolean mayBePending) {}

    /** The order of the whole list. No index gives it, unless it is by id. */
    String orderBy() {
        return key == Key.BUILDING_ID
                ? byId()
                : "order by " + key.column + direction() + " nulls last, building_id" + direction();
    }

    /** The buildings after a page token, as ranges to read in turn: those with the sort field, then those without. */
    List<Range> after(BuildingFilter filter, @Nullable String token) {
        PageEnd end = token == null ? null : read(token);
        if (key == Key.BUILDING_ID) {
            return List.of(new Range(end == null ? filter : afterId(filter, end), byId(), true));
        }
        BuildingFilter with = filter.and(key.indexed() + " is not null");
        BuildingFilter without = filter.and(key.indexed() + " is null");
        if (end != null) {
            Object value = key.isText() ? end.text() : end.number();
            if (value == null) {
                return List.of(new Range(afterId(without, end), byId(), true));
            }
            String beyond = descending ? " <" : " >";
            String bound = key.isText() ? "left(?, 100)" : "?";
            with = with.and(key.indexed() + beyond + "= " + (key.isText() ? bound : "sort_band(?)"), value)
                    .and("(" + key.column + ", building_id)" + beyond + " (" + bound + ", ?)", value, end.buildingId());
        }
        String byIndex = Stream.of(key.indexed(), key.column, "building_id")
                .distinct()
                .map(column -> column + direction())
                .collect(Collectors.joining(", ", "order by ", ""));
        return List.of(new Range(with, byIndex, key == Key.NAME || key == Key.VALUE), new Range(without, byId(), true));
    }

    private BuildingFilter afterId(BuildingFilter filter, PageEnd end) {
        return filter.and(descending ? "building_id < ?" : "building_id > ?", end.buildingId());
    }

    private String byId() {
        return "order by building_id" + direction();
    }

    private String direction() {
        return descending ? " desc" : "";
    }

    String token(Building last) {
        Object value = key.of(last);
        PageEnd end = new PageEnd(
                label(),
                value instanceof String text ? text : null,
                value instanceof Double number ? number : null,
                last.buildingId());
        return PageTokens.writeRecord(end);
    }

    private PageEnd read(String token) {
        PageEnd end = PageTokens.readRecord(token, PageEnd.class)
                .orElseThrow(() -> Options.invalid("after", "must be the value of next on the page before"));
        if (!end.sort().equals(label())) {
            throw Options.invalid("after", "comes from a list with another sort");
        }
        return end;
    }
}
