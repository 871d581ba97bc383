package dev.driftline.formats.exposure;

import dev.driftline.contracts.catalog.Catalog;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.check.Nearest;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.submission.Names;
import dev.driftline.formats.Options;
import dev.driftline.formats.exposure.codes.CodeMappings;
import dev.driftline.formats.exposure.columns.BuildingField;
import dev.driftline.formats.table.TableOptions;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user says about a file of buildings. A fault is an {@link InvalidInput} that names the option. */
public final class ImportOptions {
    static final List<String> ZONES = List.of("0", "1", "2A", "2B", "3", "4");

    private static final List<String> NAMES = Stream.concat(
                    Stream.of(
                            "hazardMap",
                            "maxDistance",
                            "sourceModel",
                            "years",
                            "currency",
                            "seismicZone",
                            "designLevel",
                            "structure",
                            "occupancy",
                            "fragilitySet",
                            "costs",
                            "file",
                            "layer",
                            "dryRun"),
                    TableOptions.NAMES.stream())
            .toList();

    private final Map<String, String> values = new HashMap<>();
    private final Map<BuildingField, String> columns = new EnumMap<>(BuildingField.class);
    private final CodeMappings mappings = new CodeMappings();

    /** Takes the options by name. An empty value is no value, but for a column. */
    public ImportOptions(Map<String, List<String>> given) {
        given.forEach((name, all) -> {
            if (all.size() != 1) {
                throw Options.invalid(name, "must be given once");
            }
            String value = all.get(0).strip();
            if (name.startsWith(BuildingField.OPTION_PREFIX)) {
                columns.put(field(name), value);
            } else if (NAMES.contains(name)) {
                if (!value.isEmpty() || name.equals("dryRun")) {
                    values.put(name, checked(name, value));
                }
            } else if (!mappings.override(name, value)) {
                List<String> known =
                        Stream.concat(NAMES.stream(), columnOptions()).toList();
                throw Options.invalid(
                        name,
                        "is not an option of an import."
                                + (known.contains(BuildingField.OPTION_PREFIX + name)
                                        ? " Did you mean '" + BuildingField.OPTION_PREFIX + name + "'?"
                                        : Nearest.suggest(name, known, 1)));
            }
        });
        if (get("maxDistance") != null && get("hazardMap") == null) {
            throw Options.invalid("maxDistance", "goes with hazardMap only");
        }
        if (get("sourceModel") != null && get("hazardMap") != null) {
            throw Options.invalid("sourceModel", "cannot go with hazardMap: a building has one hazard");
        }
    }

    private static Stream<String> columnOptions() {
        return Stream.of(BuildingField.values()).map(BuildingField::option);
    }

    private static BuildingField field(String option) {
        return Stream.of(BuildingField.values())
                .filter(field -> option.equalsIgnoreCase(field.option()))
                .findFirst()
                .orElseThrow(() -> Options.invalid(
                        option,
                        "names no field."
                                + Nearest.suggest(option, columnOptions().toList(), 2)));
    }

    private static String checked(String name, String value) {
        String upper = value.toUpperCase(Locale.ROOT);
        String lower = value.toLowerCase(Locale.ROOT);
        return switch (name) {
            case "dryRun" -> value.isEmpty() ? "true" : Options.oneOf(name, lower, List.of("true", "false"));
            case "seismicZone" -> Options.oneOf(name, upper, ZONES);
            case "designLevel" -> Options.oneOf(name, lower, Catalog.CODE_LEVELS);
            case "costs" ->
                Options.oneOf(
                        name,
                        lower.replace('_', '-'),
                        List.of("aggregated", "per-asset", "per-area", "per-asset-area"));
            case "years" -> String.valueOf(Options.wholeNumber(name, value, 1, 10_000));
            case "occupancy" -> CodeMappings.requireOccupancy(name, upper);
            case "currency" -> matching(name, upper, Names.CURRENCY, Names.CURRENCY_MEANING);
            case "maxDistance" -> matching(name, value, "\\d{1,5}(\\.\\d{1,9})?", "a number of kilometres");
            default -> value;
        };
    }

    private static String matching(String name, String value, String pattern, String meaning) {
        if (!value.matches(pattern)) {
            throw Options.invalid(name, "must be " + meaning + ", but is " + Problems.quote(value));
        }
        return value;
    }

    public boolean dryRun() {
        return "true".equals(get("dryRun"));
    }

    @Nullable
    String get(String name) {
        return values.get(name);
    }

    /** The columns that the user named. An empty name says that no column holds the field. */
    Map<BuildingField, String> columns() {
        return columns;
    }

    CodeMappings mappings() {
        return mappings;
    }

    TableOptions table() {
        return TableOptions.from(this::get);
    }
}
