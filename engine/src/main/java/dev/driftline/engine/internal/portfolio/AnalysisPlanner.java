package dev.driftline.engine.internal.portfolio;

import dev.driftline.contracts.Refusal;
import dev.driftline.contracts.analysis.AnalysisRequest;
import dev.driftline.contracts.check.InvalidInput;
import dev.driftline.contracts.reassessment.Figure;
import dev.driftline.contracts.reassessment.Packed;
import dev.driftline.engine.internal.earthquake.BuildingColumns;
import dev.driftline.engine.internal.earthquake.BuildingFigures;
import dev.driftline.engine.internal.earthquake.EarthquakeBatch;
import dev.driftline.engine.internal.portfolio.messages.AnalysisPlan;
import dev.driftline.engine.internal.portfolio.messages.PortfolioChunk;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Freezes a portfolio for an analysis: takes its buildings batch by batch, and then gives the plan. It keeps nothing of
 * any one building, and belongs to one thread. An analysis that cannot be done is refused here, before any sampling.
 */
public final class AnalysisPlanner {

    /** The most pairs of a group and a currency. */
    public static final int MOST_CELLS = 2_000;

    /** The most cells times events. The merger holds up to four numbers for each. */
    public static final long MOST_CELL_EVENTS = 5_000_000;

    /** The most layers times events. The merger holds four numbers for each layer in each batch of events. */
    private static final long MOST_LAYER_EVENTS = 1_000_000_000;

    private static final int MOST_NAME_CHARACTERS = 100_000;
    private static final int MOST_RANGE_SAMPLES = 2_000;
    private static final int FEWEST_RANGE_SAMPLES = 250;
    private static final long RANGE_WORK = FEWEST_RANGE_SAMPLES * 1_000_000L;

    private record Key(@Nullable String group, @Nullable String currency) {}

    private static final class Amounts {
        final int place;
        double exposed;
        double occupants;

        Amounts(int place) {
            this.place = place;
        }
    }

    private final AnalysisRequest request;
    private final List<Integer> chunkSizes = new ArrayList<>();
    private final Map<Key, Amounts> cells = new LinkedHashMap<>();
    private int buildings;
    private @Nullable Integer layers;
    private boolean tables = true;

    public AnalysisPlanner(AnalysisRequest request) {
        this.request = request;
    }

    /** The samples of an earthquake's own range: 2,000, falling to 250 at a million buildings. */
    public static int rangeSamples(long buildings) {
        return (int) Math.max(FEWEST_RANGE_SAMPLES, Math.min(MOST_RANGE_SAMPLES, RANGE_WORK / Math.max(1, buildings)));
    }

    /**
     * Takes the next batch. Sampling is fastest where each batch's buildings lie close together.
     *
     * @param groups each building's group; null unless the analysis is grouped
     * @throws Refusal if there are too many groups
     */
    public PortfolioChunk add(EarthquakeBatch batch, @Nullable List<String> groups) {
        BuildingColumns columns = batch.buildings();
        double[] places = new double[columns.size()];
        for (int i = 0; i < places.length; i++) {
            Key key = new Key(
                    groups == null ? null : groups.get(i), columns.currencies().get(i));
            Amounts cell = cells.computeIfAbsent(key, first -> new Amounts(cells.size()));
            cell.exposed += orZero(BuildingFigures.exposed(columns, i));
            cell.occupants += orZero(columns.figure(i, Figure.OCCUPANTS));
            places[i] = cell.place;
        }
        requireFewGroups(cells.keySet().stream().map(Key::group).toList());
        PortfolioChunk chunk = new PortfolioChunk(chunkSizes.size(), buildings, batch, Packed.of(places));
        chunkSizes.add(places.length);
        buildings += places.length;
        return chunk;
    }

    /** Says that the portfolio has account or treaty terms, compiled for its buildings in the order of {@link #add}. */
    public AnalysisPlanner withTerms(int layerCount) {
        layers = layerCount;
        return this;
    }

    /** Leaves out the table of buildings, as an earthquake's own range does. */
    public AnalysisPlanner withoutTables() {
        tables = false;
        return this;
    }

    /**
     * The plan for the buildings so far.
     *
     * @param events the samples of an earthquake, or the events that a source model is expected to give
     * @throws Refusal if there are no buildings, an exchange rate is missing, or the sums would be too many to hold
     */
    public AnalysisPlan plan(double events) {
        if (buildings == 0) {
            throw new Refusal("empty-portfolio", "The portfolio has no buildings to analyse.");
        }
        if (layers != null && layers * events > MOST_LAYER_EVENTS) {
            throw tooLarge(String.format(
                    Locale.ROOT,
                    "Policy layers (%,d) times events (%,.0f) must be at most %,d. Ask for fewer years or samples.",
                    layers,
                    events,
                    MOST_LAYER_EVENTS));
        }
        List<AnalysisPlan.Cell> listed = new ArrayList<>();
        cells.forEach((key, amounts) ->
                listed.add(new AnalysisPlan.Cell(key.group(), key.currency(), amounts.exposed, amounts.occupants)));
        requireFeasible(request, listed, events);
        return new AnalysisPlan(request, List.copyOf(chunkSizes), listed, layers, tables, null);
    }

    /**
     * Checks what {@link #plan} checks of the cells, for a caller that knows them before it reads the buildings.
     *
     * @throws Refusal if an exchange rate is missing, or the sums would be too many to hold
     */
    public static void requireFeasible(AnalysisRequest request, List<AnalysisPlan.Cell> cells, double events) {
        requireFewGroups(cells.stream().map(AnalysisPlan.Cell::group).toList());
        if (cells.size() * events > MOST_CELL_EVENTS) {
            throw tooLarge(String.format(
                    Locale.ROOT,
                    "Groups and currencies (%,d) times events (%,.0f) must be at most %,d. Ask for fewer groups,"
                            + " years or samples.",
                    cells.size(),
                    events,
                    MOST_CELL_EVENTS));
        }
        cells.stream()
                .map(AnalysisPlan.Cell::currency)
                .filter(Objects::nonNull)
                .forEach(currency -> exchangeRate(request, currency));
    }

    private static void requireFewGroups(List<@Nullable String> groupOfEachCell) {
        long characters = groupOfEachCell.stream()
                .filter(Objects::nonNull)
                .mapToLong(String::length)
                .sum();
        if (groupOfEachCell.size() > MOST_CELLS || characters > MOST_NAME_CHARACTERS) {
            throw tooLarge(String.format(
                    Locale.ROOT,
                    "An analysis has at most %,d groups, counting each once for each of its currencies, and their"
                            + " names have at most %,d characters together.",
                    MOST_CELLS,
                    MOST_NAME_CHARACTERS));
        }
    }

    /** The units of the result's currency for one unit of a building's; 1 where each currency has its own total. */
    static double exchangeRate(AnalysisRequest request, String currency) {
        if (request.currency() == null || request.currency().equals(currency)) {
            return 1;
        }
        Double rate =
                request.exchangeRates() == null ? null : request.exchangeRates().get(currency);
        if (rate == null) {
            throw InvalidInput.at("/exchangeRates", "needs a rate for " + currency + ", which the portfolio holds");
        }
        return rate;
    }

    private static Refusal tooLarge(String detail) {
        return new Refusal("analysis-too-large", detail);
    }

    private static double orZero(double amount) {
        return Double.isNaN(amount) ? 0 : amount;
    }
}
