package dev.driftline.formats.reference;

import static java.util.Objects.requireNonNullElse;

import dev.driftline.contracts.Doubles;
import dev.driftline.contracts.Measure;
import dev.driftline.contracts.check.Problems;
import dev.driftline.contracts.reference.CurveMap;
import dev.driftline.formats.UnreadableFile;
import dev.driftline.formats.nrml.NrmlElement;
import dev.driftline.formats.nrml.NrmlReader;
import dev.driftline.formats.table.BadCell;
import dev.driftline.formats.table.Quantity;
import dev.driftline.formats.table.Row;
import dev.driftline.formats.table.Summaries;
import dev.driftline.formats.table.Table;
import dev.driftline.formats.table.Unit;
import dev.driftline.formats.text.PlainValues;
import dev.driftline.formats.upload.ReadContext;
import dev.driftline.formats.upload.ReadOptions;
import dev.driftline.formats.upload.UnusedColumns;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the hazard curves that the OpenQuake engine exports, as CSV and as XML. */
final class HazardCurveFiles {
    private static final Pattern IMT = Pattern.compile("(?i)\\bimt\\s*=\\s*['\"]*(\\w+(?:\\([^)]*\\))?)");
    private static final Pattern LEVEL_UNIT = Pattern.compile(
            "(?i)(?:\\b(?:iml_?)?units?\\s*[=:]\\s*['\"]*|\\bimt\\s*=\\s*['\"]*[\\w().]+['\"]*\\h+[(\\[])([^\\s,;|'\")\\]]+)");
    private static final Pattern TIME =
            Pattern.compile("(?i)\\binvestigation_time\\s*=\\s*['\"]*([^\\s,;|'\"]+(?:,\\d+)?)");
    private static final Pattern NOT_THE_MEAN = Pattern.compile("(?i)\\b(quantile|rlz|max|std)(-[\\d.]+)?\\b");

    private HazardCurveFiles() {}

    static boolean isCurves(Table table) {
        return table.header().stream().anyMatch(CurveColumns::isOne);
    }

    /** Both dialects keep their settings in a remark above the header: as plain text, or in one quoted cell. */
    static CurveMap.Layer read(Table table, ReadContext context) {
        int lon = table.column("lon", "longitude");
        int lat = table.column("lat", "latitude");
        if (lon < 0 || lat < 0) {
            throw new UnreadableFile(
                    "Hazard curves need the columns lon and lat." + UnusedColumns.nearMisses(table, "lon", "lat"));
        }
        String remark = String.join("\n", table.preamble());
        String time = setting(TIME, remark);
        Measure im = measure(setting(IMT, remark), context);
        CurveColumns columns = new CurveColumns(table, im, levelUnit(setting(LEVEL_UNIT, remark), context));
        table.belowThousand(lon, lat);
        table.belowThousand(columns.indexes());
        warnIfAny(otherThanMean(table), context);
        UnusedColumns.report(
                table, IntStream.concat(IntStream.of(lon, lat), IntStream.of(columns.indexes())), List.of(), context);
        CurveLayer layer = new CurveLayer(
                im,
                time == null ? null : PlainValues.number(time.replace(',', '.'), "investigation_time"),
                columns.levels(),
                context);
        Summaries summaries = new Summaries();
        try (Table.Rows rows = table.dataRows()) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if ((row.isNumber(lon) && row.isNumber(lat)) || !summaries.passesOver(row, 0, lon, lat)) {
                    addSite(row.requireWhole(), lon, lat, columns, layer);
                }
            }
        }
        context.warn(summaries.warnings());
        return layer.build();
    }

    private static void addSite(Row row, int lon, int lat, CurveColumns columns, CurveLayer layer) {
        layer.add(
                () -> Doubles.of(row.measure(lon, Quantity.ANGLE), row.measure(lat, Quantity.ANGLE)),
                () -> columns.probabilities(row),
                detail -> row.fault(-1, "the site " + detail),
                BadCell.class);
    }

    /** Reads {@code first} and the hazardCurves that follow it, each of one measure. */
    static List<CurveMap.Layer> read(NrmlReader nrml, NrmlElement first, ReadContext context) {
        List<CurveMap.Layer> layers = new ArrayList<>();
        for (NrmlElement model = first; model != null; model = nrml.nextModel()) {
            layers.add(layer(nrml, model, context));
        }
        return layers;
    }

    private static CurveMap.Layer layer(NrmlReader nrml, NrmlElement model, ReadContext context) {
        NrmlElement levels = nrml.nextPart();
        if (levels == null || !levels.is("IMLs")) {
            throw model.fault("must start with <IMLs>");
        }
        String imt = model.optional("IMT");
        Measure im = measure("SA".equalsIgnoreCase(imt) ? "SA(" + model.attribute("saPeriod") + ")" : imt, context);
        Unit unit = Unit.of(requireNonNullElse(levelUnit(levels.optional("imlUnit"), context), ""));
        double toOwn = CurveColumns.toOwnUnit(unit, im, "The levels are");
        warnIfAny(otherThanMean(model), context);
        CurveLayer layer = new CurveLayer(
                im,
                model.optionalNumber("investigationTime"),
                levels.numbers().map(level -> Unit.times(level, toOwn)),
                context);
        for (NrmlElement next = nrml.nextPart(); next != null; next = nrml.nextPart()) {
            NrmlElement curve = next;
            layer.add(
                    () -> curve.child("Point").child("pos").numbers(),
                    () -> curve.child("poEs").numbers(),
                    curve::fault,
                    UnreadableFile.class);
        }
        return layer.build();
    }

    private static @Nullable String setting(Pattern pattern, String remark) {
        Matcher found = pattern.matcher(remark);
        return found.find() ? found.group(1) : null;
    }

    private static Measure measure(@Nullable String inFile, ReadContext context) {
        String option = context.options().im();
        return ReadOptions.fromFileOrOption(
                "im",
                option == null ? null : PlainValues.measure(option),
                inFile == null ? null : PlainValues.measure(inFile),
                "The file does not name its measure (imt). Give it with the option 'im', such as PGA.");
    }

    private static @Nullable String levelUnit(@Nullable String inFile, ReadContext context) {
        String option = context.options().units();
        return option == null ? inFile : ReadOptions.fromFileOrOption("units", option, inFile, "");
    }

    /** A sentence that says what the curves are, if the file says that they are not the mean hazard; else null. */
    static @Nullable String otherThanMean(Table table) {
        return otherThanMean(String.join("\n", table.preamble()));
    }

    static @Nullable String otherThanMean(NrmlElement model) {
        return otherThanMean(requireNonNullElse(model.optional("statistics"), ""));
    }

    private static @Nullable String otherThanMean(String description) {
        Matcher kind = NOT_THE_MEAN.matcher(description);
        return kind.find() ? "The curves are " + Problems.quote(kind.group()) + ", not the mean hazard." : null;
    }

    private static void warnIfAny(@Nullable String otherThanMean, ReadContext context) {
        if (otherThanMean != null) {
            context.warn("not-the-mean", otherThanMean);
        }
    }
}
