package dev.driftline.contracts.catalog;

import static java.util.Objects.requireNonNull;

import dev.driftline.contracts.DataTable;
import dev.driftline.contracts.DataTable.Row;
import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the catalog's data files. Percentages are converted in decimal, so that they print as they were published. */
final class CatalogTables {
    private static final List<String> HAZUS_STATES = List.of("none", "slight", "moderate", "extensive", "complete");
    private static final List<String> KOBE_STATES = List.of("none", Catalog.SEVERE);
    private static final List<Row> FRAGILITY = read("hazus-fragility.csv");

    /** Hazus divides this occupancy by the number of dwellings, and gives every part the same figures. */
    private static final String DIVIDED = "RES3";

    private CatalogTables() {}

    static List<HazusType> hazusTypes() {
        Map<String, List<Row>> casualties = grouped(read("hazus-casualties.csv"), "type");
        return read("hazus-types.csv").stream()
                .map(row -> hazusType(row, requireNonNull(casualties.get(row.text("type")))))
                .toList();
    }

    static List<Occupancy> occupancies() {
        List<Occupancy> all = new ArrayList<>();
        grouped(read("hazus-repair.csv"), "occupancy").forEach((code, rows) -> {
            for (String part : code.equals(DIVIDED) ? List.of("", "A", "B", "C", "D", "E", "F") : List.of("")) {
                all.add(new Occupancy(
                        code + part,
                        rows.get(0).text("description"),
                        perState(state -> fraction(of(rows, state), "building").doubleValue()),
                        perState(state -> fraction(of(rows, state), "contents").doubleValue()),
                        perState(state -> of(rows, state).number("days"))));
            }
        });
        return all;
    }

    static List<CatalogClass> classes(Map<String, HazusType> types) {
        return Stream.concat(
                        FRAGILITY.stream().map(row -> hazusClass(row, requireNonNull(types.get(row.text("type"))))),
                        read("kobe-fragility.csv").stream().map(CatalogTables::kobeClass))
                .toList();
    }

    private static HazusType hazusType(Row row, List<Row> casualties) {
        String code = row.text("type");
        BigDecimal share = new BigDecimal(row.text("collapseShare"));
        return new HazusType(
                code,
                row.text("family"),
                row.text("description"),
                (int) row.number("minStoreys"),
                row.text("maxStoreys").isEmpty() ? null : Integer.valueOf(row.text("maxStoreys")),
                Catalog.CODE_LEVELS.stream()
                        .filter(level -> FRAGILITY.stream()
                                .anyMatch(curve -> curve.text("type").equals(code)
                                        && curve.text("codeLevel").equals(level)))
                        .toList(),
                share.doubleValue(),
                casualtyRates(casualties, share, "severity4"),
                casualtyRates(casualties, share, "severity2", "severity3"));
    }

    private static Doubles casualtyRates(List<Row> rows, BigDecimal collapseShare, String... severities) {
        return perState(state -> (state.equals("complete")
                        ? fraction(of(rows, "complete_collapse"), severities)
                                .multiply(collapseShare)
                                .add(fraction(of(rows, "complete_no_collapse"), severities)
                                        .multiply(BigDecimal.ONE.subtract(collapseShare)))
                        : fraction(of(rows, state), severities))
                .doubleValue());
    }

    private static CatalogClass hazusClass(Row row, HazusType type) {
        String level = row.text("codeLevel");
        String storeys = type.maxStoreys() != null
                ? ", " + type.minStoreys() + " to " + type.maxStoreys() + " storeys"
                : type.minStoreys() > 1 ? ", " + type.minStoreys() + " storeys or more" : "";
        Doubles medians = Doubles.generate(HAZUS_STATES.size() - 1, i -> row.number(HAZUS_STATES.get(i + 1)));
        return new CatalogClass(
                type.className(level),
                type.description() + storeys + ", " + level + "-code",
                Measure.PGA,
                HAZUS_STATES,
                medians,
                medians.map(median -> row.number("beta")),
                type.code());
    }

    private static CatalogClass kobeClass(Row row) {
        return new CatalogClass(
                Catalog.KOBE + "/" + row.text("material") + "/" + row.text("era"),
                row.text("description") + " in Japan, built " + row.text("era"),
                Measure.PGV,
                KOBE_STATES,
                Doubles.of(Math.exp(row.number("lnMedian"))),
                Doubles.of(row.number("beta")),
                null);
    }

    private static Doubles perState(Function<String, Double> valueOf) {
        return Doubles.generate(HAZUS_STATES.size(), i -> i == 0 ? 0 : valueOf.apply(HAZUS_STATES.get(i)));
    }

    private static Row of(List<Row> rows, String state) {
        return rows.stream()
                .filter(row -> row.text("state").equals(state))
                .findFirst()
                .orElseThrow();
    }

    private static BigDecimal fraction(Row row, String... percentages) {
        return Stream.of(percentages)
                .map(column -> new BigDecimal(row.text(column)))
                .reduce(BigDecimal.ZERO, BigDecimal::add)
                .movePointLeft(2);
    }

    private static Map<String, List<Row>> grouped(List<Row> rows, String column) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.text(column), LinkedHashMap::new, Collectors.toList()));
    }

    private static List<Row> read(String file) {
        return DataTable.read(CatalogTables.class, file);
    }
}
